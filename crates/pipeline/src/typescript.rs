//! Holds `www/engine/generated.ts` to the types here.

use semisparse_light::LUMA;
use semisparse_typescript::{Declaration, assert_generated};

use crate::mask::smoothstep;
use crate::{
    Area, Brush, Gamut, Geometry, LayerNeeds, MaskShape, Mode, Needs, Quality, Reframing, Sampling,
    Screen, Warp,
};

#[test]
fn the_typescript_is_up_to_date() {
    let falloff = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0].map(|ring| smoothstep(ring / 6.0));
    let sections = [
        format!(
            "/** The shares of red, green and blue in luma. */\nexport const LUMA = {LUMA:?};\n"
        ),
        format!(
            "/** How much a brush covers, in equal steps inwards through its feathered rim. */\n\
            export const BRUSH_FALLOFF = {falloff:?};\n"
        ),
        Declaration::of::<Area>().text,
        Declaration::of::<Gamut>().text,
        Declaration::of::<Warp>().text,
        Declaration::of::<Sampling>().text,
        Declaration::of::<Screen>().text,
        Declaration::of::<Reframing>().text,
        Declaration::of::<Needs>().text,
        Declaration::of::<LayerNeeds>().text,
        Declaration::of::<Quality>().text,
        Declaration::of::<MaskShape>().text,
        Declaration::of::<Mode>().text,
        Declaration::of::<Geometry>().text,
        Declaration::of::<Brush>().text,
    ];
    assert_generated("engine", "pipeline", &sections);
}
