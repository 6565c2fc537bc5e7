//! Whole pictures: tiles, transparency and the log domain.

use semisparse_effects::Domain;
use semisparse_pipeline::{Failure, Job, Options, Rect, smooth, tile_grid};
use semisparse_solver::{Error, Method, Order, Params};

struct Picture {
    width: usize,
    input: Vec<[f32; 4]>,
    output: Vec<Option<[f32; 4]>>,
    confidence: Option<Vec<f32>>,
    stop_at: f64,
}

impl Job for Picture {
    type Sample = f32;
    type Stop = f64;

    fn read(&mut self, rect: Rect) -> Vec<f32> {
        let rows = rect.rows().map(|y| &self.input[y * self.width + rect.x..][..rect.width]);
        rows.flatten().flatten().copied().collect()
    }

    fn has_confidence(&self) -> bool {
        self.confidence.is_some()
    }

    fn confidence(&mut self, rect: Rect) -> Vec<f32> {
        let map = self.confidence.as_ref().unwrap();
        rect.rows().flat_map(|y| &map[y * self.width..][rect.columns()]).copied().collect()
    }

    fn write(&mut self, rect: Rect, rgba: &[f32]) {
        for (index, &pixel) in rgba.as_chunks().0.iter().enumerate() {
            let at = (rect.y + index / rect.width) * self.width + rect.x + index % rect.width;
            assert_eq!(self.output[at].replace(pixel), None, "a pixel was written twice");
        }
    }

    fn progress(&mut self, fraction: f64) -> Result<(), f64> {
        if fraction > self.stop_at { Err(fraction) } else { Ok(()) }
    }
}

fn picture(width: usize, height: usize, paint: impl Fn(usize, usize) -> [f32; 4]) -> Picture {
    let input = (0..width * height).map(|index| paint(index % width, index / width)).collect();
    Picture { width, input, output: vec![None; width * height], confidence: None, stop_at: 1.0 }
}

fn smoothed(mut picture: Picture, options: &Options) -> Vec<[f32; 4]> {
    let (width, height) = (picture.width, picture.input.len() / picture.width);
    smooth(&mut picture, width, height, options).unwrap();
    picture.output.into_iter().map(|pixel| pixel.expect("a pixel was left out")).collect()
}

fn options() -> Options {
    Options {
        params: Params::default(),
        is_crisp: true,
        size: 0.0,
        domain: Domain::Linear,
        tiled: true,
    }
}

fn grainy_blocks(x: usize, y: usize) -> [f32; 4] {
    let grain = ((x * x * 31 + y * y * 17 + x * y) % 23) as f32 / 1000.0;
    let level = 0.2 + 0.3 * ((x / 150 + y / 130) % 2) as f32 + (x + y) as f32 / 8000.0 + grain;
    [level, level, 1.0 - level, 1.0]
}

#[test]
fn tiles_match_one_solve() {
    let (width, height) = (1051, 1163);
    assert_eq!(tile_grid(width, height).len(), 4);
    let [tiled, whole] = [true, false].map(|tiled| {
        smoothed(picture(width, height, grainy_blocks), &Options { tiled, ..options() })
    });
    let worst = worst_difference(&tiled, &whole);
    assert!(worst < 1.0 / 255.0, "off by {worst}");
}

fn worst_difference(a: &[[f32; 4]], b: &[[f32; 4]]) -> f32 {
    let errors = a.as_flattened().iter().zip(b.as_flattened()).map(|(a, b)| (a - b).abs());
    errors.max_by(f32::total_cmp).unwrap()
}

#[test]
fn crisp_tiles_match_one_solve_under_a_heavy_lambda() {
    let options = Options { params: Params { lambda: 0.1, ..Params::default() }, ..options() };
    let [tiled, whole] = [true, false]
        .map(|tiled| smoothed(picture(2501, 200, grainy_blocks), &Options { tiled, ..options }));
    let worst = worst_difference(&tiled, &whole);
    assert!(worst < 1.0 / 255.0, "off by {worst}");
}

#[test]
fn no_method_bends_a_sky_where_its_tiles_meet() {
    let sky = |x: usize, _| [0.5 + 0.1 * (x as f32 / 350.0).sin(); 4];
    let sharpest_bend = |row: &[[f32; 4]]| {
        let bends = row[..3000].windows(65).map(|run| run[0][0] + run[64][0] - 2.0 * run[32][0]);
        255.0 * bends.map(f32::abs).fold(0.0, f32::max)
    };
    for (is_crisp, method) in [(true, Method::Admm), (false, Method::Admm), (false, Method::Hqs)] {
        for order in [Order::First, Order::Second, Order::Third] {
            for lambda in [0.002, 0.03, 0.2, 1.0] {
                let params = Params { lambda, order, method, ..Params::default() };
                let [tiled, whole] = [true, false].map(|tiled| {
                    let options = Options { params, is_crisp, tiled, ..options() };
                    sharpest_bend(&smoothed(picture(3000, 8, sky), &options))
                });
                assert!(tiled < whole + 0.75, "{params:?}, crisp {is_crisp}: {tiled} for {whole}");
            }
        }
    }
}

#[test]
fn a_large_size_leaves_no_seam() {
    // Bars on both sides of the size, some cut by a tile's border.
    let bars = |x: usize, _| [0.3 + 0.4 * f32::from(x % 290 < 40 + x / 290 * 17 % 120); 4];
    let [tiled, whole] = [true, false].map(|tiled| {
        smoothed(picture(4800, 4, bars), &Options { size: 100.0, tiled, ..options() })
    });
    let worst = worst_difference(&tiled, &whole);
    assert!(worst < 2.0 / 255.0, "off by {worst}");
}

#[test]
fn a_hole_wider_than_a_tile_is_filled_from_both_sides() {
    let (width, height) = (4000, 20);
    let is_hole = |x: usize| (600..3300).contains(&x);
    let ramp = |x: usize, _| [x as f32 / 4000.0, 0.5, 1.0 - x as f32 / 5000.0, 1.0];
    let spoilt = |x, y| if is_hole(x) { [f32::NAN, 1.0, 0.0, 1.0] } else { ramp(x, y) };
    let confidence = (0..width * height).map(|at| f32::from(!is_hole(at % width))).collect();
    let job = Picture { confidence: Some(confidence), ..picture(width, height, spoilt) };
    let worst = worst_difference(&smoothed(job, &options()), &picture(width, height, ramp).input);
    assert!(worst < 2.0 / 255.0, "off by {worst}");
}

#[test]
fn confidence_is_checked_under_transparent_pixels_too() {
    for (width, wrong) in [(9, f32::NAN), (9, 2.0), (1500, -1.0)] {
        let mut job = picture(width, 1, |x, _| [0.5, 0.5, 0.5, f32::from(x != 4)]);
        job.confidence = Some((0..width).map(|x| if x == 4 { wrong } else { 1.0 }).collect());
        let refusal = Error::Parameter { name: "confidence", expected: "from 0 to 1" };
        assert_eq!(smooth(&mut job, width, 1, &options()), Err(Failure::Refused(refusal)));
    }
}

#[test]
fn flat_stays_exactly_flat_across_tiles_in_both_domains() {
    let flat = [0.1, 0.0, 0.73, 0.5];
    for domain in [Domain::Linear, Domain::Log] {
        for (width, height) in [(3001, 5), (3, 2500)] {
            let result =
                smoothed(picture(width, height, |_, _| flat), &Options { domain, ..options() });
            assert!(result.iter().all(|&pixel| pixel == flat));
        }
    }
}

#[test]
fn hidden_colour_has_no_effect_and_is_kept() {
    let is_visible = |x: usize, y: usize| x.abs_diff(30).pow(2) + y.abs_diff(25).pow(2) < 400;
    let [on_black, on_red] = [[0.0; 4], [1.0, 0.0, 0.0, 0.0]].map(|hidden| {
        let paint = |x, y| if is_visible(x, y) { grainy_blocks(x, y) } else { hidden };
        smoothed(picture(61, 53, paint), &options())
    });
    for (index, (black, red)) in on_black.into_iter().zip(on_red).enumerate() {
        assert_eq!(
            red,
            if is_visible(index % 61, index / 61) { black } else { [1.0, 0.0, 0.0, 0.0] }
        );
    }
}

#[test]
fn the_log_domain_keeps_more_in_the_shadows() {
    let stripes = |x: usize, _| [0.02 + 0.02 * (x / 3 % 2) as f32; 4];
    let [linear, log] = [Domain::Linear, Domain::Log].map(|domain| {
        let row = smoothed(picture(60, 8, stripes), &Options { domain, ..options() });
        row[34][0] - row[31][0]
    });
    assert!(linear < 0.002 && log > 0.015, "linear {linear}, log {log}");
}

#[test]
fn a_job_can_stop_itself() {
    let mut job = Picture { stop_at: 0.2, ..picture(2500, 4, grainy_blocks) };
    let outcome = smooth(&mut job, 2500, 4, &options());
    assert!(matches!(outcome, Err(Failure::Stopped(fraction)) if fraction < 0.3));
    assert!(job.output.iter().all(Option::is_none));
}
