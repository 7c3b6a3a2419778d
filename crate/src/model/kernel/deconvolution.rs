//! The E step for a point seen with an error: that of extreme deconvolution (Bovy, Hogg and
//! Roweis, 2011).

use std::f64::consts::TAU;

use super::responsibilities::{Responsibilities, Responsibility};
use crate::math::{
    Gaussian, Matrix, Point, Vector,
    lanes::{self, Lanes, WIDTH},
    larger, smaller,
};

/// Squared distances are held within this, so that their differences are numbers.
const FURTHEST: f64 = 1e300;

/// One component N(m, S) with the error added: T = S + E.
#[derive(Debug, Clone, Copy)]
pub(super) struct Convolved {
    shape: Matrix,
    /// x − m.
    offset: Vector,
    /// The inverse of T's lower Cholesky factor, by rows.
    whitener: [f64; 3],
    distance_squared: f64,
    /// Its term of the density, up to a factor that all share.
    term: f64,
}

impl Convolved {
    #[inline(always)]
    fn new(weight: f64, part: Gaussian, point: Vector, error: &Matrix) -> Self {
        let (total, offset) = (part.covariance + error, point - part.mean);
        let first = 1.0 / total.m11.sqrt();
        let slope = total.m12 * first * first;
        let second = 1.0 / larger(total.m22 * f64::EPSILON, total.m22 - slope * total.m12).sqrt();
        let (u, v) = (first * offset.x, second * (offset.y - slope * offset.x));
        Self {
            shape: part.covariance,
            offset,
            whitener: [first, -slope * second, second],
            distance_squared: smaller(FURTHEST, u * u + v * v),
            term: weight * first * second,
        }
    }
}

impl Responsibilities {
    /// The responsibilities of the components for a point seen with this error. Given a component,
    /// the noise-free point has the mean offset S T⁻¹ (x − m) and the covariance S − S T⁻¹ S.
    /// Those with less than `negligible` times the largest probability are left out.
    pub fn deconvolve(
        &mut self,
        components: &mut dyn Iterator<Item = (f64, Gaussian)>,
        point: Point,
        error: &Matrix,
        negligible: f64,
    ) {
        self.clear();
        self.convolved.clear();
        let mut nearest = FURTHEST;
        for (weight, part) in components {
            let convolved = Convolved::new(weight, part, point.into(), error);
            nearest = smaller(nearest, convolved.distance_squared);
            self.convolved.push(convolved);
        }
        let mut largest = 0.0;
        for block in self.convolved.chunks_mut(WIDTH) {
            let distances =
                std::array::from_fn(|lane| block.get(lane).map_or(nearest, |c| c.distance_squared));
            let falls = lanes::exp((Lanes::from_array(distances) - nearest) * -0.5);
            for (part, fall) in block.iter_mut().zip(falls.to_array()) {
                part.term *= fall;
                largest = larger(largest, part.term);
            }
        }
        for (atom, part) in self.convolved.iter().enumerate() {
            if part.term < negligible * largest {
                continue;
            }
            let [xx, yx, yy] = part.whitener;
            let whitener = Matrix::new(xx, 0.0, yx, yy);
            let (residual, blur) = (whitener * part.offset, whitener * error);
            // Written with E as a factor, so that an exact value stays exact.
            let scatter = (whitener * part.shape).transpose() * blur;
            self.atoms.push(Responsibility {
                atom,
                probability: part.term / TAU,
                offset: part.offset - blur.transpose() * residual,
            });
            self.residuals.push(residual);
            self.scatters.push((scatter + scatter.transpose()) * 0.5);
        }
        self.normalise(-0.5 * nearest);
    }
}
