//! Mixtures as flat arrays. `www/src/engine/packed.ts` is the other side.

use js_sys::Float64Array;

use crate::model::Mixture;

pub(super) fn pack(mixture: &Mixture) -> Float64Array {
    let mut packed = Vec::with_capacity(7 * mixture.weights.len());
    for (index, weight) in mixture.weights.iter().enumerate() {
        packed.push(*weight);
        packed.extend(mixture.means[index]);
        packed.extend(mixture.covariances[index].as_flattened());
    }
    packed[..].into()
}

pub(super) fn unpack(packed: &Float64Array) -> Mixture {
    let mut mixture = Mixture::default();
    for &[weight, x, y, xx, xy, yx, yy] in packed.to_vec().as_chunks().0 {
        mixture.weights.push(weight);
        mixture.means.push([x, y]);
        mixture.covariances.push([[xx, xy], [yx, yy]]);
    }
    mixture
}
