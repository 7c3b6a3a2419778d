//! Why a run is refused or stopped.

/// A refusal or a stop, with a message that names the cause.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No setting has this key.
    #[error("there is no setting {key}; {hint}")]
    UnknownSetting {
        /// The key, quoted.
        key: String,
        /// The likely key, or all of them.
        hint: String,
    },
    /// A value is of the wrong kind or outside its range.
    #[error("{key} is {value}, but must be {allowed}")]
    OutOfRange {
        /// What was being set.
        key: String,
        /// The value given.
        value: String,
        /// The values allowed.
        allowed: String,
    },
    /// Settings that are each allowed make no sense together.
    #[error("{0}")]
    Combination(String),
    /// The points cannot be fitted.
    #[error("{0}")]
    Data(String),
    /// A mixture is not a density.
    #[error(transparent)]
    Mixture(#[from] crate::MixtureError),
    /// A distance could not be measured.
    #[error(transparent)]
    Transport(#[from] crate::transport::TransportError),
    /// The atoms flew far from the data.
    #[error("the run diverged at step {step}: its atoms flew far from the data; lower {setting}")]
    Diverged {
        /// The step that failed.
        step: u64,
        /// The key of the setting behind the largest move.
        setting: &'static str,
    },
}
