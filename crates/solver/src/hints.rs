//! What a caller knows of a picture besides its samples.

use crate::{Error, Planes};

/// What to take for detail, or to ignore, whatever the model would choose.
///
/// ```
/// use semisparse_solver::{Hints, Params, Planes, Solver};
///
/// // A thin black line is as strong an edge as there is.
/// let picture = Planes::from_fn(64, 64, 1, |x, _, _| if x == 30 { 0.0 } else { 0.6 });
/// let hints = Hints { size: 4.0, ..Hints::default() };
/// let base = Solver::with_hints(&picture, &Params::default(), &hints)?.finish();
/// assert!(base.row(32, 0)[30] > 0.55);
/// # Ok::<(), semisparse_solver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hints<'a> {
    /// In pixels. Anything narrower is detail, whatever its contrast. Zero is off.
    pub size: f64,
    /// For each pixel, from 0 to 1: the map A of the paper's Eq. 5. At 0 a pixel is ignored, and
    /// filled in from those around it.
    pub confidence: Option<&'a [f32]>,
    /// The column and row at which the picture starts, if it is a tile of a larger one. Tiles then
    /// treat a large size alike.
    pub origin: [usize; 2],
}

impl Hints<'_> {
    /// Checks the hints for a picture, as the solver will.
    ///
    /// # Errors
    ///
    /// If one is out of range, or the map is not as large as the picture.
    pub fn check(&self, picture: &Planes) -> Result<(), Error> {
        let refuse = |name, expected| Err(Error::Parameter { name, expected });
        let is_a_share = |value: &f32| (0.0..=1.0).contains(value);
        match self.confidence {
            _ if !(self.size.is_finite() && self.size >= 0.0) => {
                refuse("size", "a finite number, 0 or more")
            }
            Some(map) if map.len() != picture.width() * picture.height() => {
                refuse("confidence", "as long as width × height")
            }
            Some(map) if !map.iter().all(is_a_share) => refuse("confidence", "from 0 to 1"),
            _ => Ok(()),
        }
    }
}
