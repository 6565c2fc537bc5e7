//! The interface: refusals, progress and allocation.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use semisparse_solver::{Error, Method, Order, Params, Planes, Solver, smooth};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does all of the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn picture() -> Planes {
    Planes::from_fn(53, 41, 3, |x, y, c| ((x * y + c) % 11) as f32 / 50.0)
}

#[test]
fn iterating_allocates_nothing_and_progress_rises_to_1() {
    for method in [Method::Admm, Method::Hqs] {
        for order in [Order::First, Order::Second, Order::Third] {
            let params = Params { method, order, ..Params::default() };
            let mut solver = Solver::new(&picture(), &params).unwrap();
            let iterations = params.iterations().unwrap();
            let before = ALLOCATIONS.get();
            for _ in 0..iterations {
                let progress = solver.progress();
                solver.step();
                assert!(solver.progress() > progress);
            }
            assert_eq!((ALLOCATIONS.get() - before, solver.progress()), (0, 1.0));
        }
    }
}

#[test]
fn a_large_picture_has_room_for_its_factors_too() {
    for (width, height) in [(1024, 1152), (40, 3000), (3000, 90)] {
        for order in [Order::First, Order::Second, Order::Third] {
            let params = Params { order, kappa: 4.0, ..Params::default() };
            let mut solver = Solver::new(&Planes::new(width, height, 1), &params).unwrap();
            let before = ALLOCATIONS.get();
            while solver.progress() < 1.0 {
                solver.step();
            }
            assert_eq!(ALLOCATIONS.get(), before, "{width}×{height}, {order:?}");
        }
    }
}

#[test]
fn a_lambda_of_0_and_empty_pictures_come_back_unchanged() {
    assert_eq!(smooth(&picture(), &Params { lambda: 0.0, ..Params::default() }), Ok(picture()));
    for empty in [Planes::new(0, 3, 1), Planes::new(3, 0, 1), Planes::new(3, 3, 0)] {
        assert_eq!(smooth(&empty, &Params::default()), Ok(empty));
    }
}

#[test]
fn bad_parameters_are_refused_by_name() {
    let good = Params::default();
    for (name, params) in [
        ("alpha", Params { alpha: -0.1, ..good }),
        ("alpha", Params { alpha: f64::NAN, ..good }),
        ("lambda", Params { lambda: -1e-9, ..good }),
        ("lambda", Params { lambda: f64::INFINITY, ..good }),
        ("kappa", Params { kappa: 1.0, ..good }),
        ("kappa", Params { kappa: 1.001, ..good }),
        ("kappa", Params { kappa: 1.0 + f64::EPSILON, ..good }),
        ("kappa", Params { kappa: 1.005, method: Method::Hqs, ..good }),
        ("tau", Params { tau: 1.5, ..good }),
        ("beta_max", Params { beta_max: Some(0.0), ..good }),
    ] {
        let message = smooth(&picture(), &params).unwrap_err().to_string();
        assert!(message.starts_with(name), "{params:?}: {message}");
    }
}

#[test]
fn samples_must_be_finite() {
    let mut picture = picture();
    picture.row_mut(7, 1)[5] = f32::NAN;
    assert_eq!(smooth(&picture, &Params::default()), Err(Error::NotFinite));
}

#[test]
fn the_base_moves_evenly_as_a_heavy_lambda_changes_the_schedule() {
    let picture = Planes::from_fn(96, 96, 3, |x, y, c| {
        let (x, y) = (x as f32, y as f32);
        let wave = |n: f32| (n * x + 2.0 * (0.7 * n * y + c as f32).sin()).sin() * (n * y).cos();
        0.5 + 0.2 * wave(0.07) + 0.1 * wave(0.23) + 0.05 * wave(0.9)
    });
    let lambdas = (0..18).map(|index| 0.028 * 1.06_f64.powi(index));
    let base = |lambda| smooth(&picture, &Params { lambda, ..Params::default() }).unwrap();
    let bases: Vec<_> = lambdas.map(base).collect();
    let distance = |pair: &[Planes]| {
        let squares = pair[0].samples().iter().zip(pair[1].samples()).map(|(a, b)| (a - b).powi(2));
        squares.sum::<f32>().sqrt()
    };
    let mut moves: Vec<_> = bases.windows(2).map(distance).collect();
    moves.sort_by(f32::total_cmp);
    assert!(moves[16] < 2.5 * moves[8], "{moves:?}");
}
