//! The macro that makes a design of blocks and nets.

/// Declares a design: its nets, its blocks, and the net on each port.
///
/// It makes the design's struct, with `new` and a statically dispatched `tick_awake`, the structs
/// `Nets` and `Blocks`, and their index types `NetId` and `BlockId`. A net that only one block
/// names is a pin of the design, for the testbench, which must reach any other through
/// [`Netlist::net_mut`](crate::Netlist::net_mut) so that sleeping blocks are woken.
#[macro_export]
macro_rules! netlist {
    (@direction rx) => { $crate::Direction::In };
    (@direction tx) => { $crate::Direction::Out };
    (@on $design:ident $net:ident $direction:ident) => {
        const { $crate::blocks_on(<$design as $crate::Netlist>::BLOCKS, NetId::$net as usize, $crate::Direction::$direction) }
    };
    (@port tx $design:ident $this:ident $now:ident $events:ident $block:ident $net:ident $is_quick:expr) => {
        $this.nets.$net.tx_scheduled(
            $now,
            $this.scheduler.waker($events, $block, $crate::netlist!(@on $design $net In), $is_quick),
            const { IS_DEFAULT[NetId::$net as usize] },
        )
    };
    (@port rx $design:ident $this:ident $now:ident $events:ident $block:ident $net:ident $is_quick:expr) => {
        $this.nets.$net.rx_scheduled($now, $this.scheduler.waker($events, $block, $crate::netlist!(@on $design $net Out), $is_quick))
    };
    (@is_default) => { true };
    (@is_default $value:expr) => { false };
    (@or_default) => { Default::default() };
    (@or_default $value:expr) => { $value };
    (
        $(#[$meta:meta])*
        pub struct $design:ident($($argument:ident: $argument_type:ty),*);
        nets {$(
            #[doc = $net_doc:literal]
            $net:ident $net_path:literal: $net_type:ty $(= $net_new:expr)?;
        )+}
        blocks {$(
            #[doc = $block_doc:literal]
            $block:ident $block_path:literal: $block_type:ty $(= $block_new:expr)? => {
                $($port:ident: $end:ident $port_net:ident),+ $(,)?
            }
        )+}
        $(banks $banks:path;)?
    ) => {
        /// The design's links and wires.
        #[derive(Clone)]
        pub struct Nets {
            $(#[doc = $net_doc] pub $net: $net_type,)+
        }

        /// The design's blocks.
        #[derive(Clone)]
        pub struct Blocks {
            $(#[doc = $block_doc] pub $block: $block_type,)+
        }

        /// The nets' indices, by the names of their fields.
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum NetId {
            $(#[doc = $net_doc] $net,)+
        }

        /// The blocks' indices, by the names of their fields.
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BlockId {
            $(#[doc = $block_doc] $block,)+
        }

        const NET_IDS: &[NetId] = &[$(NetId::$net),+];
        const IS_DEFAULT: &[bool] = &[$($crate::netlist!(@is_default $($net_new)?)),+];
        const BLOCK_IDS: &[BlockId] = &[$(BlockId::$block),+];

        $(#[$meta])*
        #[derive(Clone)]
        pub struct $design {
            now: $crate::Cycle,
            scheduler: $crate::Scheduler<{ BLOCK_IDS.len() }>,
            /// Its links and wires.
            pub nets: Nets,
            /// Its blocks.
            pub blocks: Blocks,
        }

        impl $design {
            /// The design as reset leaves it.
            pub fn new($($argument: $argument_type),*) -> Box<Self> {
                Box::new(Self {
                    now: 0,
                    scheduler: $crate::Scheduler::default(),
                    nets: Nets { $($net: $crate::netlist!(@or_default $($net_new)?),)+ },
                    blocks: Blocks { $($block: $crate::netlist!(@or_default $($block_new)?),)+ },
                })
            }

            $(
                #[inline(always)]
                fn $block<R: $crate::Runner>(&mut self, now: $crate::Cycle) -> $crate::Events {
                    type Ports<'a> = <$block_type as $crate::Block>::Ports<'a>;
                    let own = $crate::Events::default();
                    let events = &own;
                    let (number, block) = (BlockId::$block as usize, &mut self.blocks.$block);
                    $crate::Block::skip(block, #[inline(always)] || self.scheduler.slept(number, now));
                    let ports = Ports { $($port: $crate::netlist!(@port $end $design self now events number $port_net R::IS_QUICK),)+ };
                    let activity = $crate::Block::tick(block, ports);
                    self.scheduler.ticked(events, number, now, activity, block);
                    own
                }
            )+

            /// Runs one clock, in the blocks that it can change.
            #[inline(always)]
            pub fn tick_awake(&mut self, runner: impl $crate::Runner) {
                let awake = self.scheduler.begin(self.now, self.stirred_by_pins());
                self.tick_these(awake, runner);
                self.now += 1;
            }

            /// The same, and more clocks in the same call while the pins are at rest. It stops once `until` clocks
            /// have run in all, or after one of which `has_news` is true.
            #[inline(always)]
            pub fn run_awake<R: $crate::Runner>(&mut self, runner: R, until: $crate::Cycle, has_news: impl Fn(&Self) -> bool) {
                let stirred = self.stirred_by_pins();
                let until = if stirred == 0 { until } else { 0 };
                self.scheduler.wake(stirred, self.now);
                loop {
                    let awake = self.scheduler.begin(self.now, 0);
                    self.tick_these(awake, runner);
                    self.now += 1;
                    if self.now >= until || has_news(self) {
                        break;
                    }
                }
            }

            /// The testbench's ports wake nothing, so the pins are polled. This gives their blocks, unless all are at rest.
            #[inline(always)]
            fn stirred_by_pins(&self) -> u64 {
                let stirred = $(
                    ($crate::netlist!(@on $design $net Out) == 0 && self.nets.$net.stirs_reader(self.now))
                        || ($crate::netlist!(@on $design $net In) == 0 && self.nets.$net.stirs_driver(self.now))
                )||+;
                let blocks = const { 0 $(| match ($crate::netlist!(@on $design $net In), $crate::netlist!(@on $design $net Out)) {
                    (0, blocks) | (blocks, 0) => blocks,
                    _ => 0,
                })+ };
                if stirred { blocks } else { 0 }
            }

            #[inline(always)]
            fn tick_these<R: $crate::Runner>(&mut self, blocks: u64, runner: R) {
                runner.run(#[inline(always)] move || self.tick_groups::<R>(blocks));
            }

            #[inline(always)]
            fn tick_groups<R: $crate::Runner>(&mut self, blocks: u64) {
                debug_assert!(!(R::IS_QUICK && self.is_watched()));
                let (now, events) = (self.now, $crate::Events::default());
                self.tick_group::<R, 0>(blocks, now, &events);
                self.tick_group::<R, 1>(blocks, now, &events);
                self.tick_group::<R, 2>(blocks, now, &events);
                self.tick_group::<R, 3>(blocks, now, &events);
                self.scheduler.end(blocks, now, events);
            }

            /// Neighbours tend to wake together, so a quarter of the blocks shares one test.
            #[inline(always)]
            fn tick_group<R: $crate::Runner, const GROUP: usize>(&mut self, blocks: u64, now: $crate::Cycle, events: &$crate::Events) {
                const SIZE: usize = BLOCK_IDS.len().div_ceil(4);
                if blocks & ((1 << SIZE) - 1) << (SIZE * GROUP) != 0 {
                    $(if const { BlockId::$block as usize / SIZE == GROUP } && blocks >> BlockId::$block as usize & 1 == 1 {
                        events.add(self.$block::<R>(now));
                    })+
                }
            }

            /// Whether its rows keep their results.
            #[inline(always)]
            pub fn is_watched(&self) -> bool {
                self.scheduler.is_watched()
            }

            /// Runs one clock in every block.
            pub fn tick_all(&mut self) {
                self.scheduler.wake(u64::MAX, self.now);
                self.tick_awake($crate::Plain);
            }

            /// Whether any of these blocks was ticked in the last clock. If not, they did nothing in it.
            #[inline(always)]
            pub fn ticked<const N: usize>(&self, blocks: [BlockId; N]) -> bool {
                self.scheduler.ticked & blocks.iter().fold(0, |bits, &block| bits | 1 << block as usize) != 0
            }
        }

        impl $crate::Netlist for $design {
            const NETS: &'static [$crate::NetInfo] =
                &[$($crate::NetInfo { name: stringify!($net), path: $net_path, doc: $net_doc.trim_ascii() },)+];
            const BLOCKS: &'static [$crate::BlockInfo] = &[$($crate::BlockInfo {
                path: $block_path,
                doc: $block_doc.trim_ascii(),
                ports: &[$($crate::PortInfo {
                    name: stringify!($port),
                    direction: $crate::netlist!(@direction $end),
                    net: NetId::$port_net as usize,
                },)+],
            },)+];
            $(const BANKS: &'static [$crate::BankInfo<Self>] = $banks;)?

            #[inline(always)]
            fn now(&self) -> $crate::Cycle {
                self.now
            }

            fn moment(&self) -> $crate::Moment {
                self.scheduler.before(self.now)
            }

            fn watch(&self, watched: bool) {
                self.scheduler.watch(watched, self.now);
            }

            fn restart_clock(&mut self) {
                $($crate::Net::restart(&mut self.nets.$net, self.now);)+
                $($crate::Block::skip(&mut self.blocks.$block, || self.scheduler.slept(BlockId::$block as usize, self.now));)+
                self.scheduler.restart(self.now);
                self.now = 0;
            }

            fn tick_blocks(&mut self, order: &[usize]) {
                self.scheduler.begin(self.now, u64::MAX);
                for &block in order {
                    self.tick_these(1 << block, $crate::Plain);
                }
                self.now += 1;
            }

            fn net(&self, net: usize) -> &dyn $crate::Net {
                match NET_IDS[net] {
                    $(NetId::$net => &self.nets.$net,)+
                }
            }

            fn net_mut(&mut self, net: usize) -> &mut dyn $crate::Net {
                (0..2).for_each(|ahead| self.scheduler.wake(u64::MAX, self.now + ahead));
                match NET_IDS[net] {
                    $(NetId::$net => &mut self.nets.$net,)+
                }
            }

            fn probe_fields(block: usize) -> Vec<$crate::Field> {
                match BLOCK_IDS[block] {
                    $(BlockId::$block => {
                        <<$block_type as $crate::Block>::Probes as $crate::Payload>::fields()
                    })+
                }
            }

            fn sample_probes(&self, block: usize, samples: &mut [$crate::Sample]) {
                let (now, mut slots) = ($crate::Netlist::moment(self), samples.iter_mut());
                let mut sink = |sample| slots.next().into_iter().for_each(|slot| *slot = sample);
                match BLOCK_IDS[block] {
                    $(BlockId::$block => {
                        $crate::Payload::emit(&$crate::Block::probes(&self.blocks.$block, now), &mut sink)
                    })+
                }
            }

            fn probes_changed(&self, block: usize, snapshot: &mut $crate::Snapshot) -> bool {
                let now = $crate::Netlist::moment(self);
                match BLOCK_IDS[block] {
                    $(BlockId::$block => snapshot.update($crate::Block::probes(&self.blocks.$block, now)),)+
                }
            }

            fn usage(&self) -> Vec<$crate::Usage> {
                self.scheduler.usage(self.now)
            }

            fn was_ticked(&self, block: usize) -> bool {
                self.scheduler.ticked >> block & 1 == 1
            }

            fn block_is_idle(&self, block: usize) -> bool {
                match BLOCK_IDS[block] {
                    $(BlockId::$block => $crate::Block::is_idle(&self.blocks.$block),)+
                }
            }
        }
    };
}
