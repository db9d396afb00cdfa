use std::collections::VecDeque;

use gxsim_hdl::{Delay, Fifo, Ram};
use proptest::prelude::*;

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn fifo_acts_as_a_bounded_queue(steps: Vec<Option<u8>>) {
        let (mut fifo, mut queue) = (Fifo::<u8, 4>::default(), VecDeque::new());
        for step in steps {
            match step {
                Some(item) if queue.len() < 4 => {
                    fifo.push(item);
                    queue.push_back(item);
                }
                Some(_) => prop_assert!(fifo.is_full()),
                None => prop_assert_eq!(fifo.pop(), queue.pop_front()),
            }
            prop_assert!(fifo.iter().eq(&queue));
            prop_assert_eq!((fifo.len(), fifo.is_empty(), fifo.front()), (queue.len(), queue.is_empty(), queue.front()));
        }
    }
}

#[test]
fn fifo_slot_names_its_item_while_others_come_and_go() {
    let mut fifo = Fifo::<u8, 2>::default();
    fifo.push(1);
    let slot = fifo.push(2);
    fifo.pop();
    fifo.push(3);
    fifo[slot] += 10;
    assert_eq!([fifo.pop(), fifo.pop(), fifo.pop()], [Some(12), Some(3), None]);
}

#[test]
fn delay_returns_what_went_in_its_length_ago() {
    let mut delay = Delay::<u8, 3>::default();
    assert_eq!([1, 2, 3, 4, 5, 6, 7].map(|input| delay.shift(input)), [0, 0, 0, 1, 2, 3, 4]);
}

#[test]
fn ram_neither_reads_nor_writes_past_its_end() {
    let mut ram = Ram::<u8, 3>::default();
    ram.write(2, 7);
    ram.write(3, 9);
    assert_eq!((ram.words(), ram.read(2), ram.read(3), ram.read(usize::MAX)), (&[0, 0, 7], 7, 0, 0));
}

#[test]
fn ram_may_be_larger_than_a_threads_stack() {
    assert_eq!(Ram::<u128, { 1 << 20 }>::default().read((1 << 20) - 1), 0);
}

#[test]
fn ram_may_expect_strides_up_to_and_past_its_end() {
    let mut ram = Ram::<u8, 4>::default();
    ram.write_many(0, [1, 2, 3, 4]);
    (0..5).for_each(|address| ram.expect_strides(address, 1));
    assert_eq!(ram.words(), &[1, 2, 3, 4]);
}
