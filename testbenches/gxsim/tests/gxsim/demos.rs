//! Each demo shows what it is there to show. Places come from its geometry, and colours from its paints.

use gxsim::{Input, Options, Picture};

type Vector = [f32; 3];

fn picture(demo: &str) -> Picture {
    let report =
        gxsim::run(Input::load(format!("demo:{demo}")).unwrap(), &Options::new().check(true)).unwrap();
    assert!(report.warnings.is_empty() && report.check.unwrap().hazard.is_none());
    report.pictures.into_iter().next_back().unwrap()
}

fn rgb(picture: &Picture, [x, y]: [u32; 2]) -> Vector {
    let [red, green, blue, _] = picture.pixel(x, y).unwrap();
    [red, green, blue].map(f32::from)
}

fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn unit(a: Vector) -> Vector {
    a.map(|component| component / dot(a, a).sqrt())
}

fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The pixel at which an upright camera with a 40 degree view sees a point.
fn seen([eye, target]: [Vector; 2], point: Vector) -> [u32; 2] {
    let from_eye = |to: Vector| [0, 1, 2].map(|axis| to[axis] - eye[axis]);
    let ahead = unit(from_eye(target));
    let right = unit(cross(ahead, [0.0, 1.0, 0.0]));
    let scale = 240.0 / 20_f32.to_radians().tan() / dot(from_eye(point), ahead);
    let x = 320.0 + scale * dot(from_eye(point), right);
    let y = 240.0 - scale * dot(from_eye(point), cross(right, ahead));
    [x as u32, y as u32]
}

/// Dither and the trip through YUV move a channel by a few steps.
#[track_caller]
fn assert_colour(picture: &Picture, place: [u32; 2], paint: Vector) {
    let found = rgb(picture, place);
    assert!((0..3).all(|n| (found[n] - paint[n]).abs() < 12.0), "{found:?} at {place:?}, not {paint:?}");
}

/// Which paint a pixel has, under whatever light.
fn likest(picture: &Picture, place: [u32; 2], paints: &[Vector]) -> usize {
    let likeness = |n: &usize| dot(unit(rgb(picture, place)), unit(paints[*n]));
    (0..paints.len()).max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap()
}

#[test]
fn the_cube_has_a_rosette_on_each_face_in_view() {
    let picture = picture("cube");
    let paints = [[255.0, 208.0, 110.0], [235.0, 80.0, 70.0], [45.0, 130.0, 200.0]];
    let (sin, cos) = 33_f32.to_radians().sin_cos();
    // From a face's centre outward: the brass boss, a red petal, blue enamel and the brass frame.
    for (out, paint) in [(0.0, 0), (0.22, 1), (0.6, 2), (0.93, 0)] {
        for [x, y, z] in [[out, 0.0, 1.0], [-1.0, 0.0, out], [out, 1.0, 0.0]] {
            let place = seen([[0.0, 2.6, 5.0], [0.0, -0.1, 0.0]], [cos * x + sin * z, y, cos * z - sin * x]);
            assert_eq!(likest(&picture, place, &paints), paint, "{out} from the centre, at {place:?}");
        }
    }
    assert_colour(&picture, [10, 2], [14.0, 18.0, 44.0]);
    assert_colour(&picture, [10, 477], [84.0, 62.0, 104.0]);
}

#[test]
fn an_embossed_ridge_is_dark_on_the_side_away_from_the_light() {
    let picture = picture("emboss");
    let brightness = |place| rgb(&picture, place).iter().sum::<f32>();
    // The light is above and to the left. Without the bump, a ridge would be the same on both sides.
    for [x, y] in [[323, 367], [197, 364]] {
        assert!(brightness([x - 5, y - 5]) > 3.0 * brightness([x + 5, y + 5]), "the ridge at {x},{y}");
    }
    assert_colour(&picture, [320, 225], [22.0, 46.0, 52.0]);
}

#[test]
fn a_bird_that_is_drawn_after_the_bush_is_partly_behind_its_leaves() {
    let picture = picture("bush");
    let paints = [[240.0, 50.0, 45.0], [95.0, 165.0, 55.0]];
    let hidden = |left: u32, top: u32| {
        let block = (left..left + 12).flat_map(|x| (top..top + 8).map(move |y| [x, y]));
        block.filter(|&place| likest(&picture, place, &paints) == 1).count()
    };
    assert_eq!(hidden(360, 284), 0, "its head is near");
    assert!(hidden(240, 294) > 48, "its tail is far");
    // The alpha test leaves the sky in the corner of the bush's quad.
    assert_colour(&picture, [132, 124], [131.0, 173.0, 222.0]);
}

#[test]
fn the_floor_has_the_tiles_that_its_map_names() {
    let picture = picture("floor");
    let paints = [[238.0, 230.0, 212.0], [24.0, 62.0, 70.0], [245.0, 200.0, 90.0], [196.0, 92.0, 56.0]];
    let (pale, dark, star, terracotta) = (0, 1, 2, 3);
    for (along, paint) in (0..).zip([star, pale, terracotta, pale, star, pale, dark, terracotta]) {
        let place = seen([[4.2, 5.4, 8.0], [0.6, 0.0, 0.9]], [0.5, 0.0, 0.5 - along as f32]);
        assert_eq!(likest(&picture, place, &paints), paint, "tile {along}, at {place:?}");
    }
}

#[test]
fn the_beach_runs_from_water_through_sand_to_grass() {
    let picture = picture("beach");
    let paints = [[45.0, 165.0, 192.0], [240.0, 220.0, 170.0], [78.0, 132.0, 52.0]];
    let mut layers: Vec<_> = [20, 60, 240, 280, 520, 600].map(|x| likest(&picture, [x, 130], &paints)).into();
    layers.dedup();
    assert_eq!(layers, [0, 1, 2]);
    assert_colour(&picture, [320, 1], [105.0, 165.0, 230.0]);
}

#[test]
fn only_the_antialiased_figure_has_colours_between_a_blade_and_the_ground() {
    let picture = picture("edges");
    // This far out in the magnified part, the blades are bright green and the ground is nearly black.
    let between = |left: u32| {
        let block = (left + 200..left + 270).flat_map(|x| (260..400).map(move |y| [x, y]));
        block.filter(|&place| (80.0..180.0).contains(&rgb(&picture, place)[1])).count()
    };
    assert!(between(320) > 200 && between(320) > 2 * between(0), "{} and {}", between(0), between(320));
    assert_colour(&picture, [10, 10], [16.0, 18.0, 36.0]);
}

#[test]
fn the_video_has_its_colour_bars_in_order() {
    let picture = picture("video");
    for bar in 0..8 {
        let angle = ((bar as f32 + 0.5) / 8.0 - 0.5) * 0.14 * std::f32::consts::TAU;
        let point = [4.4 * angle.sin(), 2.23 - 2.2 * 0.94, 4.2 - 4.4 * angle.cos()];
        let paint = [2, 4, 1].map(|bit| if (7 - bar) & bit == 0 { 16.0 } else { 220.0 });
        assert_colour(&picture, seen([[-2.3, 1.0, 4.6], [-0.15, 0.75, 0.0]], point), paint);
    }
}
