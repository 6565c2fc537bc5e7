//! A printer's screen, or any pattern that is as regular, and the picture without it.
//!
//! The tone of a print is the mean of its dots. The size stage takes the dots for detail and leaves
//! what lies between them, which is too dark in the shadows and too light in the highlights.

use std::f32::consts::TAU;

use semisparse_planes::{Grid, Planes, add, mirror};

use crate::filter::{blur, radius};

/// The side of the squares whose spectra are searched, and how many lie along each side.
const SIDE: usize = 64;
const SQUARES: usize = 3;
/// The fewest cycles that a pattern has in a square. A coarser one is looked for in a reduced copy.
const FEWEST_CYCLES: f32 = 5.0;
const REDUCTIONS: [usize; 2] = [1, 2];
/// Its peak holds this share of the energy of the frequencies from there up, and has this amplitude.
const DOMINANCE: f32 = 0.12;
const FAINTEST: f32 = 1.0 / 255.0;
/// This share of the squares that are not blank have its period, to within this factor.
const AGREEMENT: (f32, f32) = (0.6, 1.12);
/// The standard deviation of the blur, in periods.
const BLUR: f32 = 0.58;
/// What the blur took is blurred and put back so many times. That keeps the shapes sharper.
const RETURNS: usize = 4;
/// So many periods from an edge, half of the dots around a pixel are missing. It repeats one further in.
const RIM: f32 = 0.5;

/// The mean of the dots, if the picture has a screen.
pub fn descreen(picture: &Planes) -> Option<Planes> {
    let period = REDUCTIONS.into_iter().find_map(|by| {
        Some(period(&Grid::over(picture, by, [0, 0]).reduce(picture))? * by as f32)
    })?;
    let (sigma, border) = (BLUR * period, 2 * radius(BLUR * period));
    let (width, height, channels) = (picture.width(), picture.height(), picture.channels());
    // The blur's own border would repeat the dots that lie on the edge.
    let inside = |at: usize, length| mirror(at as isize - border as isize, length);
    let mut left = Planes::from_fn(width + 2 * border, height + 2 * border, channels, |x, y, c| {
        picture.row(inside(y, height), c)[inside(x, width)]
    });
    for _ in 0..=RETURNS {
        let blurred = blur(&left, sigma);
        add(left.samples_mut(), blurred.samples(), -1.0);
    }
    let mut mean = picture.clone();
    for channel in 0..channels {
        for y in 0..height {
            add(mean.row_mut(y, channel), &left.row(y + border, channel)[border..], -1.0);
        }
    }
    let rim = (RIM * period).round() as usize;
    let within = |at: usize, length: usize| at.max(rim).min(length - 1 - rim);
    Some(Planes::from_fn(width, height, channels, |x, y, c| {
        mean.row(within(y, height), c)[within(x, width)]
    }))
}

/// The period in pixels that most parts of the picture agree on.
fn period(picture: &Planes) -> Option<f32> {
    let room = [picture.width().checked_sub(SIDE)?, picture.height().checked_sub(SIDE)?];
    let waves = waves();
    let (mut periods, mut voters) = (Vec::new(), 0.0);
    for square in 0..SQUARES * SQUARES {
        let place = [square % SQUARES, square / SQUARES];
        let [x, y] = [0, 1].map(|axis| room[axis] * (2 * place[axis] + 1) / (2 * SQUARES));
        for channel in 0..picture.channels() {
            let samples = &picture.plane(channel)[y * picture.width() + x..];
            let Peak { cycles, energy, total } = peak(&spectrum(samples, picture.width(), &waves));
            if total > FAINTEST * FAINTEST {
                voters += 1.0;
                periods.extend((energy > DOMINANCE * total).then_some(SIDE as f32 / cycles));
            }
        }
    }
    let mut best = None;
    let mut most = AGREEMENT.0 * voters;
    for &period in &periods {
        let like = periods.iter().filter(|&&other| (period..period * AGREEMENT.1).contains(&other));
        let (sum, count) = like.fold((0.0, 0.0), |(sum, count), other| (sum + other, count + 1.0));
        if count > most {
            (best, most) = (Some(sum / count), count);
        }
    }
    best
}

/// The cosine and the sine of each frequency, under a window whose mean is 1 / `SIDE`.
fn waves() -> Planes {
    let turn = |steps: usize| (TAU * (steps % SIDE) as f32 / SIDE as f32).cos();
    Planes::from_fn(SIDE, SIDE, 2, |at, frequency, phase| {
        (1.0 - turn(at)) / SIDE as f32 * turn(at * frequency + phase * 3 * SIDE / 4)
    })
}

/// The energies of the square that starts at `samples[0]`: all frequencies across, and half down.
fn spectrum(samples: &[f32], stride: usize, waves: &Planes) -> Planes {
    let mut energies = Planes::new(SIDE, SIDE / 2 + 1, 1);
    for down in 0..energies.height() {
        let mut columns = [[0.0; SIDE]; 2];
        for (phase, sums) in columns.iter_mut().enumerate() {
            for (y, &weight) in waves.row(down, phase).iter().enumerate() {
                add(sums, &samples[y * stride..], weight);
            }
        }
        for (across, energy) in energies.row_mut(down, 0).iter_mut().enumerate() {
            let (cos, sin) = (waves.row(across, 0), waves.row(across, 1));
            let (mut real, mut imaginary) = (0.0, 0.0);
            for x in 0..SIDE {
                real += columns[0][x] * cos[x] - columns[1][x] * sin[x];
                imaginary += columns[0][x] * sin[x] + columns[1][x] * cos[x];
            }
            *energy = real * real + imaginary * imaginary;
        }
    }
    energies
}

struct Peak {
    cycles: f32,
    energy: f32,
    /// Of all frequencies that a pattern can have.
    total: f32,
}

/// The strongest frequency. It has no energy if it is only the slope down from the picture's shapes.
fn peak(energies: &Planes) -> Peak {
    let frequency = |at: usize| {
        let across = (at % SIDE + SIDE / 2) % SIDE;
        [across as f32 - (SIDE / 2) as f32, (at / SIDE) as f32]
    };
    let length = |[x, y]: [f32; 2]| (x * x + y * y).sqrt();
    let bins =
        || energies.samples().iter().enumerate().map(|(at, &energy)| (frequency(at), energy));

    let (mut top, mut most, mut total) = ([0.0; 2], 0.0, 0.0);
    for (frequency, energy) in bins().filter(|&(at, _)| length(at) >= FEWEST_CYCLES - 1.0) {
        total += energy;
        if energy > most {
            (top, most) = (frequency, energy);
        }
    }
    // The window spreads a peak over its neighbours, whose mean places it between them.
    let (mut sum, mut energy) = (0.0, f32::MIN_POSITIVE);
    for (at, own) in bins().filter(|([x, y], _)| length([x - top[0], y - top[1]]) < 1.5) {
        (sum, energy) = (sum + own * length(at), energy + own);
    }
    let cycles = sum / energy;
    Peak { cycles, energy: if cycles < FEWEST_CYCLES { 0.0 } else { energy }, total }
}
