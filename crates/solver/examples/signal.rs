//! Fits a noisy signal of spikes, steps and a slope with each order, as in the paper's Fig. 1.

use semisparse_solver::{Error, Order, Params, smooth_signal};

fn clean(x: usize) -> f32 {
    match x {
        40 | 70 => 0.9,
        0..120 => 0.2,
        120..200 => 0.7,
        200..440 => 0.1 + (x - 200) as f32 / 300.0,
        _ => 0.4,
    }
}

/// Repeatable noise, spread evenly over ±0.04.
fn noise(x: usize) -> f32 {
    let hash = (x as u32 + 1).pow(2).wrapping_mul(0x9e37_79b9);
    (hash as f32 / u32::MAX as f32 - 0.5) * 0.08
}

fn rms_error(signal: &[f32]) -> f32 {
    let squares = signal.iter().enumerate().map(|(x, value)| (value - clean(x)).powi(2));
    (squares.sum::<f32>() / signal.len() as f32).sqrt()
}

fn main() -> Result<(), Error> {
    let noisy: Vec<f32> = (0..512).map(|x| clean(x) + noise(x)).collect();
    println!("input    RMS error {:.4}", rms_error(&noisy));
    for order in [Order::First, Order::Second, Order::Third] {
        let fit = smooth_signal(&noisy, &Params { lambda: 0.005, order, ..Params::default() })?;
        println!("order {}  RMS error {:.4}", order as u8, rms_error(&fit));
    }
    Ok(())
}
