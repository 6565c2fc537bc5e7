//! The native column of `npm run bench`: `bench FILE WIDTH HEIGHT ROUNDS`, on raw RGBA bytes.

use std::convert::Infallible;
use std::error::Error;
use std::time::Instant;

use semisparse_effects::Domain;
use semisparse_pipeline::{Job, Options, Rect, smooth};
use semisparse_solver::Params;

struct Buffers<'a> {
    width: usize,
    input: &'a [u8],
    output: Vec<u8>,
}

impl Job for Buffers<'_> {
    type Sample = u8;
    type Stop = Infallible;

    fn read(&mut self, rect: Rect) -> Vec<u8> {
        let row = |y| &self.input[(y * self.width + rect.x) * 4..][..rect.width * 4];
        rect.rows().map(row).collect::<Vec<_>>().concat()
    }

    fn write(&mut self, rect: Rect, rgba: &[u8]) {
        for (y, row) in rect.rows().zip(rgba.chunks_exact(rect.width * 4)) {
            self.output[(y * self.width + rect.x) * 4..][..row.len()].copy_from_slice(row);
        }
    }

    fn progress(&mut self, _: f64) -> Result<(), Infallible> {
        Ok(())
    }
}

/// The process's peak resident memory, where the system tells it.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<u64>().ok()? * 1024)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, file, width, height, rounds] = &arguments[..] else {
        return Err("usage: bench FILE WIDTH HEIGHT ROUNDS".into());
    };
    let (input, width, height) = (std::fs::read(file)?, width.parse()?, height.parse()?);
    let params = Params { alpha: 0.1, lambda: 0.02, kappa: 2.0, ..Params::default() };
    let options =
        Options { params, is_crisp: true, size: 0.0, domain: Domain::Linear, tiled: true };

    let mut seconds = f64::INFINITY;
    for _ in 0..rounds.parse()? {
        let start = Instant::now();
        let mut job = Buffers { width, input: &input, output: vec![0; input.len()] };
        smooth(&mut job, width, height, &options).map_err(|failure| format!("{failure:?}"))?;
        std::hint::black_box(job.output);
        seconds = seconds.min(start.elapsed().as_secs_f64());
    }
    let peak = peak_bytes().unwrap_or(0);
    println!(r#"{{"seconds": {seconds}, "peakBytes": {peak}}}"#);
    Ok(())
}
