//! The harness itself: what it reports, and how it replays a log.

use gxsim_audit::Cause;
use gxsim_driver::{Difference, Failure, Inject, Replay, Script, Threads, check, run_golden};
use gxsim_hdl::Fault;
use gxsim_pipeline::NetId;

use crate::rig::*;

/// A fault on the field of this name.
pub fn fault(net: NetId, field: &str, bit: u32, level: Option<bool>) -> Inject {
    let fields = Chip::new().bench.gx.net(net as usize).fields();
    let leaf = fields.iter().position(|leaf| leaf.name == field);
    Inject::new(net as usize, Fault { leaf: leaf.unwrap_or_else(|| panic!("{fields:?}")), bit, level }, 0)
}

#[test]
fn a_flipped_bit_is_reported_at_its_block_clock_and_field() {
    let mut gx = Builder::pixel_exact();
    let texture = flat(&mut gx, RED);
    gx.use_texture(&texture, TevMode::Modulate).rectangle(Rect::new(6, 4, 8, 8), WHITE);
    let scene = gx.program();
    for (net, field, block, pixel) in [
        (NetId::vertices, "position_1", "cp", None),
        (NetId::lit, "clip_0", "xf", None),
        (NetId::screen, "inverse_w", "xf", None),
        (NetId::covered, "depth_1", "ras", Some((7, 4))),
        (NetId::texels, "texel_2", "tx", Some((6, 5))),
        (NetId::shaded, "colour_3", "tev", Some((7, 5))),
    ] {
        let mut flip = fault(net, field, 3, None);
        let mut transfers = Vec::new();
        let watch = Each(|gx, now| {
            let link = gx.net(net as usize).handshake(now).unwrap();
            transfers.extend((link.valid && link.ready).then_some(now));
        });
        let Err(Failure::Mismatch(found)) = try_run(&scene, &Timing::DEFAULT, &mut (&mut flip, watch)) else {
            panic!("a flip of {field} went unnoticed")
        };
        assert!(found.block.starts_with(block), "{found}");
        assert_eq!(found.net, Gx::NETS[net as usize].path);
        let crossed = transfers.into_iter().find(|&clock| clock >= flip.first_hit.unwrap());
        assert_eq!((Some(found.clock), found.draw, found.pixel), (crossed, Some(0), pixel), "{found}");
        assert!(matches!(&found.difference, Difference::Field { name, .. } if name == field), "{found}");
    }
}

#[test]
fn one_thread_and_two_give_the_same_verdict() {
    let script = Script::new(medley());
    let verdict = |threads| check(&mut Replay::new(&script, &Timing::DEFAULT), &mut (), threads).unwrap();
    assert_eq!(verdict(Threads::One), verdict(Threads::Two));
    assert!(verdict(Threads::Two).transactions > 3000);
}

#[test]
fn a_memory_update_waits_only_for_a_draw_that_uses_what_it_changes() {
    let with_update = |of_the_texture: bool| {
        draw(|gx| {
            // Memory in use is tracked in pages of 256 bytes.
            let (texture, other) = (flat(gx, RED), gx.allocate(512) + 256);
            gx.use_texture(&texture, TevMode::Replace).rectangle(WIDE, WHITE);
            gx.write_memory(if of_the_texture { texture.address() } else { other }, &[0x77; 64]);
            gx.rectangle(Rect { y: 32, ..QUAD }, WHITE);
        })
    };
    let (unrelated, needed) = (with_update(false), with_update(true));
    assert!(unrelated.update_clocks < 20, "{}", unrelated.update_clocks);
    assert!(needed.update_clocks > 4096, "{}", needed.update_clocks);
    assert_eq!([needed.pixel(511, 31), needed.pixel(0, 32)], [rgb(RED), [0x77; 3]]);
}

#[test]
fn a_stale_texture_is_named_as_a_hazard_in_place_of_a_mismatch() {
    let scene = |invalidate: bool| {
        let mut gx = Builder::pixel_exact();
        let texture = flat(&mut gx, RED);
        gx.use_texture(&texture, TevMode::Replace).rectangle(QUAD, WHITE);
        gx.use_vertex_colour().rectangle(square(4), GREEN);
        gx.copy_to_texture(square(4), CopyFormat::Rgba8, texture.address(), 64, false).wait_for_pixels();
        if invalidate {
            gx.invalidate_textures();
        }
        gx.use_texture(&texture, TevMode::Replace).rectangle(QUAD, WHITE);
        try_run(gx, &Timing::DEFAULT, &mut ()).unwrap()
    };
    let (stale, fresh) = (scene(false), scene(true));
    assert_eq!(
        stale.verdict.hazard.map(|hazard| (hazard.cause, hazard.draw)),
        Some((Cause::StaleTexture, 2))
    );
    assert_eq!(stale.pixel(0, 0), rgb(RED));
    assert_eq!((fresh.verdict.hazard, fresh.pixel(0, 0)), (None, rgb(GREEN)));
}

#[test]
fn both_models_raise_the_same_warnings() {
    let mut gx = Builder::pixel_exact();
    let list = gx.store(Stream::new().call(0x1000, 32).pad().as_bytes());
    gx.raw(Raw::Bytes(Stream::new().call(list, 32).as_bytes())).raw(Raw::Bp(0x05, 1));
    for _ in 0..3 {
        shape(&mut gx, Primitive::Points, &[[f32::NAN, 0.0, 0.0]], WHITE);
    }
    gx.use_texture(&Texture::new(0x0300_0000, [8, 8], TexelFormat::I8), TevMode::Replace);
    gx.raw(Raw::Bp(0x80, 3)).rectangle(QUAD, WHITE);
    gx.set_vertex_descriptor(Attribute::Position, Presence::Index8).set_array(
        Attribute::Position,
        0x0300_0000,
        12,
    );
    gx.begin(Primitive::Points, 0, 1).position_index(0).colour(WHITE).tex_coord([0.0; 2]).end();
    gx.copy_texture(Rect::new(636, 0, 8, 4), CopyFormat::R8, false);
    let scene = gx.program();
    let mut golden = auditor(&scene);
    run_golden(&Script::new(scene.clone()), &mut golden).unwrap();
    let sorted = |mut warnings: Vec<gxsim_audit::Warning>| {
        warnings.sort_by_key(ToString::to_string);
        warnings
    };
    assert_eq!(golden.warnings().len(), 7, "{:#?}", golden.warnings());
    assert_eq!(sorted(run(&scene).warnings), sorted(golden.warnings().to_vec()));
}

#[test]
fn a_damaged_stream_gives_the_same_message_on_both_models() {
    for (bytes, cause) in [(&[0, 0, 0x18][..], "unknown opcode 0x18"), (&[0, 0, 0x61, 0x40], "ends inside")] {
        let scene = Program::raw(bytes.to_vec());
        let clocked = try_run(&scene, &Timing::DEFAULT, &mut ()).err().unwrap().to_string();
        assert!(clocked.contains(cause) && clocked.contains("frame 0"), "{clocked}");
        assert_eq!(run_golden(&Script::new(scene), &mut ()).err().unwrap().to_string(), clocked);
    }
}
