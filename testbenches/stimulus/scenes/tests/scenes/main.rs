//! The built-in scenes, from outside.

mod demos;

#[test]
fn a_mistyped_demo_gets_the_nearest_name() {
    assert!(gxsim_scenes::load("demo:cub").unwrap_err().to_string().contains("did you mean `cube`"));
}

#[test]
fn a_scene_with_no_prefix_is_a_missing_file_that_gets_its_whole_name() {
    for (input, hint) in [("cube", "`demo:cube`?"), ("Emboss", "`demo:emboss` or `suite:emboss`?")] {
        let error = gxsim_scenes::load(input).unwrap_err();
        assert!(error.is_io() && error.to_string().ends_with(hint), "{error}");
    }
    assert!(!gxsim_scenes::load("cube.dff").unwrap_err().to_string().contains("did you mean"));
}

#[test]
fn a_stage_is_suggested_only_where_one_is_taken() {
    let suggests = |error: Option<gxsim_files::Error>| error.unwrap().to_string().contains("`first`");
    assert!(suggests(gxsim_scenes::suite::select("frist").err()));
    assert!(!suggests(gxsim_scenes::suite::find("frist").err()));
}
