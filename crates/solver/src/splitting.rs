//! The iteration of the paper's Algorithm 1, with or without multipliers.

use std::borrow::Cow;

use wide::f32x4;

use crate::channel::{Borders, Channel};
use crate::confidence::Confidence;
use crate::cosine::quick_width;
use crate::residual::{Residual, RightSide, Stage};
use crate::schedule::Schedule;
use crate::system::System;
use crate::vector::{Widest, has_widest};
use crate::{Hints, Method, Order, Params, Planes, coarse};

/// A solve in progress. It owns every plan and buffer, so iterating allocates nothing.
pub struct Splitting {
    width: usize,
    height: usize,
    order: Order,
    schedule: Schedule,
    /// The result so far. An empty picture has no channels here.
    u: Vec<Channel>,
    residual: Box<dyn RightSide>,
    system: System,
}

impl Splitting {
    /// What is too wide for the schedule's size stage goes first, in a reduced copy.
    pub fn with_coarse_stage(
        picture: &Planes,
        params: &Params,
        hints: &Hints,
        schedule: Schedule,
    ) -> Self {
        let mut picture = Cow::Borrowed(picture);
        if hints.size > coarse::DIRECT && !picture.samples().is_empty() {
            picture = Cow::Owned(coarse::remove_wide(&picture, hints, |reduced, size| {
                Self::with_schedule(reduced, params, None, Schedule::for_size(size)).finish()
            }));
        }
        Self::with_schedule(&picture, params, hints.confidence, schedule)
    }

    pub fn with_schedule(
        picture: &Planes,
        params: &Params,
        confidence: Option<&[f32]>,
        schedule: Schedule,
    ) -> Self {
        let (width, height, channels) = (picture.width(), picture.height(), picture.channels());
        let length = match params.method {
            Method::Admm => quick_width(width),
            Method::Hqs => width.max(1),
        };
        // Order 1 has no ramps to keep.
        let is_tilted = params.method == Method::Admm && params.order != Order::First;
        let borders = if is_tilted { Borders::Tilted } else { Borders::Mirrored };
        let planes = picture.samples().chunks_exact((width * height).max(1));
        let f: Vec<_> = planes.map(|plane| Channel::new(plane, height, length, borders)).collect();
        let confidence = Confidence::new(confidence, width, length);
        Self {
            width,
            height,
            order: params.order,
            schedule,
            u: f.clone(),
            residual: match has_widest() {
                true => Box::new(Residual::<Widest>::new(f, confidence, height)),
                false => Box::new(Residual::<f32x4>::new(f, confidence, height)),
            },
            system: System::new(length, height, channels),
        }
    }

    pub fn iterations(&self) -> usize {
        self.schedule.iterations()
    }

    pub fn ends_size_stage(&self, index: usize) -> bool {
        index + 1 == self.schedule.size.len()
    }

    /// Runs an iteration. They must come in order.
    pub fn iterate(&mut self, index: usize) {
        if self.u.is_empty() {
            return;
        }
        let Schedule { size, edges } = &self.schedule;
        let stage = match size.get(index) {
            Some(&stage) => Stage::Size(stage),
            None => Stage::Edges(self.order, edges[index - size.len()]),
        };
        self.system.iterate(&mut self.u, &stage, &mut *self.residual);
        if self.ends_size_stage(index) || index + 1 == self.iterations() {
            self.settle();
        }
        if self.ends_size_stage(index) {
            self.residual.restart(&self.u);
        }
    }

    /// Ends the last iteration. Until then, the result lacks its solution.
    pub fn settle(&mut self) {
        self.system.settle(&mut self.u);
    }

    pub fn row(&self, y: usize, channel: usize) -> &[f32] {
        &self.u[channel].samples(y)[..self.width]
    }

    /// The result so far, of a picture that is not empty.
    pub fn planes(&self) -> Planes {
        let mut samples = Vec::with_capacity(self.width * self.height * self.u.len());
        for channel in 0..self.u.len() {
            (0..self.height).for_each(|y| samples.extend_from_slice(self.row(y, channel)));
        }
        Planes::from_samples(self.width, self.height, samples)
    }

    /// Runs all iterations.
    pub fn finish(mut self) -> Planes {
        (0..self.iterations()).for_each(|index| self.iterate(index));
        self.planes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_of_vector_gives_the_same_result() {
        let sample = |x, y, c| ((x * x + 7 * y * c) % 13) as f32 / 90.0 + f32::from(x > y);
        for (width, height) in [(1, 1), (12, 9), (36, 21)] {
            let picture = Planes::from_fn(width, height, 3, sample);
            for order in [Order::First, Order::Second, Order::Third] {
                let params = Params { order, ..Params::default() };
                let [widest, mut narrow] = [(); 2].map(|()| {
                    let schedule = Schedule::new(&params, 2.0).unwrap();
                    Splitting::with_schedule(&picture, &params, None, schedule)
                });
                let confidence = Confidence::new(None, width, width);
                narrow.residual =
                    Box::new(Residual::<f32x4>::new(narrow.u.clone(), confidence, height));
                assert_eq!(widest.finish(), narrow.finish());
            }
        }
    }
}
