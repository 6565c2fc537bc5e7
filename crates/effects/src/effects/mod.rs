//! The effects, a module each. A new one is declared here, and joins the list below.

mod deband;
mod denoise;
mod develop;
mod enhance;
mod heal;
mod multiscale;
mod pen;
mod pencil;
mod smooth;
pub(crate) mod tonemap;

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::Effect;

macro_rules! effects {
    ($($name:literal => $module:ident::$effect:ident,)*) => {
        $(pub use $module::$effect;)*

        /// One of the effects, with its settings.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum AnyEffect {
            $(#[doc = concat!("`\"", $name, "\"`.")] $effect($effect),)*
        }

        impl AnyEffect {
            pub(crate) fn as_dyn(&self) -> &dyn Effect {
                match self {
                    $(Self::$effect(effect) => effect,)*
                }
            }

            pub(crate) fn read<'de, D: Deserializer<'de>>(name: &str, fields: D) -> Result<Self, D::Error> {
                match name {
                    $($name => $effect::deserialize(fields).map(Self::$effect),)*
                    _ => Err(D::Error::custom("there is no such effect")),
                }
            }

            /// Each effect's name, and the TypeScript of its settings.
            #[cfg(test)]
            pub(crate) fn declarations() -> Vec<(&'static str, crate::typescript::Declaration)> {
                vec![$(($name, crate::typescript::Declaration::of::<$effect>()),)*]
            }
        }
    };
}

effects! {
    "smooth" => smooth::Smooth,
    "denoise" => denoise::Denoise,
    "enhance" => enhance::Enhance,
    "multiscale" => multiscale::Multiscale,
    "tonemap" => tonemap::Tonemap,
    "pen" => pen::Pen,
    "pencil" => pencil::Pencil,
    "heal" => heal::Heal,
    "deband" => deband::Deband,
    "develop" => develop::Develop,
}
