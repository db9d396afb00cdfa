//! scratch
use gxsim_stimulus::*;
fn main() {
    for a in std::env::args().skip(1) {
        match dff::read(std::fs::read(&a).unwrap()) {
            Err(e) => println!("{a}: {e}"),
            Ok(p) => {
                if let Err(e) = p.validate() {
                    println!("{a}: {e}")
                };
                assert!(dff::read(dff::to_bytes(&p)).unwrap() == p);
                let f = p.prologue();
                if f.stream.len() > 30 {
                    let s = p.initial.unwrap();
                    println!(
                        "{a} {} {} mask {:x} field {:x}",
                        f.stream.len(),
                        f.updates.len(),
                        s.bp[254],
                        s.bp[0x44]
                    );
                }
            }
        }
    }
}
