//! The memory controller (US 8,098,255), with the testbench in the place of all its clients.

use gxsim_driver::Hook;
use gxsim_pipeline::BlockId;
use gxsim_pipeline::mem::{BusCycle, Client, Read, Store};
use gxsim_pipeline::pi::Access;
use gxsim_spec::transactions::{Line, MemoryWrite};
use gxsim_spec::{Console, Memory};

use crate::rig::*;

const CLIENTS: [Client; 5] = [Client::Ring, Client::Call, Client::Vertex, Client::Texture, Client::Video];
/// The line that every client reads.
const READ: u32 = 0x8000;

#[derive(Default)]
struct Seen {
    bus: Vec<(Cycle, BusCycle)>,
    data: Vec<(Cycle, Line)>,
    flushed: Vec<Cycle>,
}

impl Seen {
    fn readers(&self) -> Vec<Client> {
        let client = |cycle| if let BusCycle::Read(grant) = cycle { Some(grant.client) } else { None };
        self.bus.iter().filter_map(|&(_, cycle)| client(cycle)).collect()
    }

    /// The places of the writes among the bus's cycles.
    fn writes(&self) -> Vec<usize> {
        (0..self.bus.len()).filter(|&n| matches!(self.bus[n].1, BusCycle::Write(_))).collect()
    }
}

/// Keeps these clients' queues full, and sends these stores as a copy would.
fn drive(clocks: Cycle, readers: &[Client], stores: &[Store], dial: Option<(u32, u32)>) -> Seen {
    let (mut gx, mut trace) =
        (Gx::new(&Timing::DEFAULT, Memory::new(Console::GameCube)), Trace::since_reset());
    let (mut seen, mut stores) = (Seen::default(), stores.iter());
    if let Some((dial, data)) = dial {
        gx.nets.mem_access.tx(0).put(Access { write: true, address: 0x0C00_4000 + 2 * dial, data });
    }
    for now in 0..clocks {
        let nets = &mut gx.nets;
        let queues =
            [&mut nets.ring_read, &mut nets.call_read, &mut nets.vertex_read, &mut nets.texture_read];
        for (queue, client) in queues.into_iter().zip(CLIENTS) {
            if readers.contains(&client) && queue.tx(now).ready() {
                queue.tx(now).put(Read { address: READ });
            }
        }
        if readers.contains(&Client::Video) && nets.video_read.tx(now).ready() {
            nets.video_read.tx(now).put(Read { address: READ });
        }
        if nets.stores.tx(now).ready()
            && let Some(&store) = stores.next()
        {
            nets.stores.tx(now).put(store);
        }
        let data = [&mut nets.ring_data, &mut nets.call_data, &mut nets.vertex_data, &mut nets.texture_data];
        for link in data.into_iter().chain([&mut nets.video_data]) {
            seen.data.extend(link.rx(now).take().map(|line| (now, line)));
        }
        seen.flushed.extend(nets.flushed.rx(now).take().map(|()| now));
        gx.tick_blocks(&[BlockId::arbiter as usize, BlockId::dram as usize]);
        seen.bus.extend(gx.nets.bus.sent(now).map(|&cycle| (now, cycle)));
        trace.after_clock(&gx);
    }
    seen
}

fn lines(first: u32, count: u32) -> Vec<Store> {
    let line = |n| Store::Line(MemoryWrite { address: first + 32 * n, data: Line::new([0xA5; 32]) });
    (0..count).map(line).collect()
}

#[test]
fn a_line_takes_two_clocks_and_a_refresh_takes_two_in_every_128() {
    let seen = drive(1300, &[Client::Texture], &[], None);
    let late: Vec<_> = seen.bus[1..].iter().zip(gaps(&seen.bus)).filter(|&(_, gap)| gap != 2).collect();
    assert_eq!(late.iter().map(|&(_, gap)| gap).collect::<Vec<_>>(), [4; 10]);
    assert!(late.windows(2).all(|pair| pair[1].0.0 - pair[0].0.0 == 128));
}

#[test]
fn clients_take_turns() {
    for clients in [&CLIENTS[..], &[Client::Ring, Client::Texture]] {
        let readers = drive(300, clients, &[], None).readers();
        assert!(readers.len() > 140);
        for round in readers.windows(clients.len()) {
            assert!(clients.iter().all(|client| round.contains(client)), "{round:?}");
        }
    }
}

#[test]
fn data_comes_the_assumed_latency_after_its_grant() {
    let seen = drive(100, &[Client::Vertex], &[], None);
    assert!(seen.data.len() > 30);
    assert!(seen.bus.iter().zip(&seen.data).all(|(grant, data)| data.0 - grant.0 == 20));
}

#[test]
fn a_dial_holds_its_client_to_its_share_and_leaves_the_rest_to_others() {
    // 1,280 clocks have 640 turns, of which refreshes take 10.
    for (dial, held, other) in [(0, Client::Vertex, Client::Texture), (1, Client::Texture, Client::Ring)] {
        let readers = drive(1280, &[held, other], &[], Some((dial, 0x20))).readers();
        let count = |client| readers.iter().filter(|&&reader| reader == client).count() as u32;
        assert_near(count(held), 640.0 / 8.0, 3.0, held);
        assert_near(count(held) + count(other), 630.0, 1.0, "all reads");
    }
    let writes = drive(1280, &[], &lines(0, 640), Some((2, 0x20))).writes();
    assert_near(writes.len() as u32, 640.0 / 8.0, 6.0, "a copy's writes");
}

#[test]
fn writes_wait_behind_reads_until_the_buffer_is_three_quarters_full() {
    assert_eq!(drive(100, &[Client::Texture], &lines(0, 5), None).writes(), []);
    let writes = drive(100, &[Client::Texture], &lines(0, 6), None).writes();
    assert_eq!(writes, (writes[0]..writes[0] + 6).collect::<Vec<_>>());
}

#[test]
fn the_bus_idles_for_two_clocks_from_a_read_to_a_write() {
    let seen = drive(100, &[Client::Texture], &lines(0, 6), None);
    assert_eq!(gaps(&seen.bus)[seen.writes()[0] - 1..][..7], [4, 2, 2, 2, 2, 2, 2]);
}

#[test]
fn with_no_reads_writes_have_the_whole_bus() {
    assert_near(drive(1280, &[], &lines(0, 640), None).writes().len() as u32, 630.0, 8.0, "lines");
}

#[test]
fn an_endless_copy_keeps_a_read_waiting_for_one_bufferful_at_most() {
    let writes = drive(1280, &[Client::Video], &lines(0, 640), None).writes();
    assert!(writes.len() > 200 && writes.windows(9).all(|run| run[8] - run[0] > 8));
}

#[test]
fn a_flush_empties_the_buffer_and_is_then_acknowledged() {
    let seen = drive(100, &[Client::Texture], &[lines(0, 2), vec![Store::Flush]].concat(), None);
    assert_eq!((seen.writes().len(), seen.flushed.len()), (2, 1));
    assert!(seen.flushed[0] > seen.bus[seen.writes()[1]].0);
}

#[test]
fn a_read_of_a_buffered_line_sees_the_write() {
    let seen = drive(100, &[Client::Texture], &lines(READ, 1), None);
    // The first read is granted in the clock in which the write joins the buffer.
    assert_eq!(seen.writes(), [1]);
    assert_eq!([seen.data[0].1.bytes(), seen.data[1].1.bytes()], [[0; 32], [0xA5; 32]]);
}
