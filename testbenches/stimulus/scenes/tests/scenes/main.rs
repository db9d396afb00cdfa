//! The built-in scenes, from outside.

mod demos;

#[test]
fn a_mistyped_demo_gets_the_nearest_name() {
    assert!(gxsim_scenes::load("demo:cub").unwrap_err().to_string().contains("did you mean `cube`"));
}
