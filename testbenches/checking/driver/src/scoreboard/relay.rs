//! Runs the golden model on a second thread, and relays its transactions in batches and in order.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use gxsim_hdl::Payload;
use gxsim_spec::Observer;
use gxsim_spec::transactions::Word;

use super::streams::{Queue, Queues, Sink, Sorted, Stream};
use crate::{GoldenBench, Script};

/// Large enough that the threads rarely meet, and small enough to stay in their caches.
const BATCH: usize = 4096;
const BATCHES: usize = 16;

#[derive(Default)]
struct Batch {
    order: Vec<Stream>,
    queues: Queues,
    /// The frame buffer, if the batch ends a frame or the prologue.
    efb: Option<[Vec<Word>; 4]>,
}

struct Sender {
    batch: Batch,
    full: SyncSender<Batch>,
    /// Emptied batches come back, with their allocations.
    empty: Receiver<Batch>,
    closed: bool,
}

impl Sender {
    #[inline(never)]
    fn send(&mut self) {
        let next = self.empty.try_recv().unwrap_or_default();
        self.closed |= self.full.send(std::mem::replace(&mut self.batch, next)).is_err();
    }
}

impl Sink for Sender {
    #[inline(always)]
    fn put<T: Payload>(&mut self, stream: Stream, item: &T, queue: fn(&mut Queues) -> &mut Queue<T>) {
        queue(&mut self.batch.queues).push_back((0, *item));
        self.batch.order.push(stream);
        if self.batch.order.len() == BATCH {
            self.send();
        }
    }

    fn halts(&self) -> bool {
        self.closed
    }
}

/// Gives the observer what it would see on one thread, until it halts.
pub fn run<O: Observer>(script: &Script, observer: &mut O, mut end_part: impl FnMut(&mut O, [&[Word]; 4])) {
    std::thread::scope(|scope| {
        let ((full, arriving), (returning, empty)) = (sync_channel(BATCHES), sync_channel(BATCHES));
        scope.spawn(move || {
            let mut sender = Sorted(Sender { batch: Batch::default(), full, empty, closed: false });
            let mut golden = GoldenBench::new(script.program.memory());
            drop(golden.replay(script, &mut sender, |Sorted(sender), _, golden| {
                sender.batch.efb = Some(golden.model.efb().map(<[Word]>::to_vec));
                sender.send();
            }));
            sender.0.send();
        });
        for mut batch in arriving {
            batch.order.drain(..).for_each(|stream| batch.queues.replay(stream, observer));
            if let Some(efb) = batch.efb.take() {
                end_part(observer, efb.each_ref().map(Vec::as_slice));
            }
            if observer.halted() {
                break;
            }
            drop(returning.try_send(batch));
        }
    });
}
