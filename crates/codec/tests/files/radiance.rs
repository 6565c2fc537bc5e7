use crate::*;

pub fn write(header: &str, resolution: &str, pixels: &[u8]) -> Vec<u8> {
    [format!("{header}\n\n{resolution}\n").as_bytes(), pixels].concat()
}

/// Two rows of eight pixels: one in runs, and one in the old form of runs.
pub fn runs() -> Vec<u8> {
    let new: &[u8] = &[2, 2, 0, 8, 136, 128, 2, 0, 32, 134, 64, 136, 0, 136, 129];
    let old: &[u8] = &[128, 0, 0, 130, 1, 1, 1, 6, 0, 0, 128, 127];
    write("#?RADIANCE\nEXPOSURE=1\nFORMAT=32-bit_rle_rgbe", "-Y 2 +X 8", &[new, old].concat())
}

fn single(header: &str, pixel: [u8; 4]) -> Picture {
    open(write(header, "-Y 1 +X 1", &pixel))
}

#[test]
fn headers_are_read_as_tools_write_them() {
    for header in [
        "#?RADIANCE\nFORMAT=32-bit_rle_rgbe",
        "#?RGBE",
        "VIEW= -vtv\n#?RADIANCE\npfilt -x 1\nFORMAT=32-bit_rle_rgbe\npflip",
        "#?RADIANCE\r\nFORMAT=32-bit_rle_rgbe\r",
        "#?RADIANCE\nin.hdr:\n\tEXPOSURE=8\nEXPOSURE=0\nEXPOSURE=none",
        "#?RADIANCE\nPRIMARIES= 0.64 0.33 0.29 0.6 0.15 0.06 0.3333 0.3333",
    ] {
        assert_shows(&single(header, [128, 64, 32, 131]), &[[4.0, 2.0, 1.0, 1.0]], 0.0);
    }
}

#[test]
fn exposures_and_corrections_are_undone() {
    let header = "#?RADIANCE\nEXPOSURE=2\nEXPOSURE=  4.0e+00\nCOLORCORR=1 2 4";
    assert_shows(&single(header, [128, 128, 128, 132]), &[[1.0, 0.5, 0.25, 1.0]], 0.0);
}

#[test]
fn xyze_becomes_the_rgb_that_radiance_made_it_of() {
    // Its tools multiply by 179, and take a pixel of equal X, Y and Z for grey.
    let xyze = |pixel| single("#?RADIANCE\nEXPOSURE=5.5866e-03\nFORMAT=32-bit_rle_xyze", pixel);
    assert_shows(&xyze([224, 224, 224, 126]), &[[0.219, 0.219, 0.219, 1.0]], 0.1);
    assert_shows(&xyze([132, 68, 6, 128]), &[[1.0, 0.0, 0.0, 1.0]], 1.5);
}

#[test]
fn the_owner_and_the_date_are_kept() {
    let header = "#?RADIANCE\nOWNER=Example\nCAPDATE= 2020:01:02 03:04:05";
    let packet = single(header, [0; 4]).tags.xmp.unwrap();
    assert!(packet.contains(">Example<") && packet.contains(">2020-01-02T03:04:05<"));
}

#[test]
fn both_forms_of_runs_open() {
    let mut expected = vec![[1.0, 0.0, 0.0, 1.0], [1.0, 0.25, 0.0, 1.0]];
    expected.extend([[1.0, 0.5, 0.0, 1.0]; 6]);
    expected.extend([[2.0, 0.0, 0.0, 1.0]; 7]);
    expected.push([0.0, 0.0, 0.25, 1.0]);
    assert_shows(&open(runs()), &expected, 0.0);
}

#[test]
fn all_eight_axis_orders_give_the_same_picture() {
    // Upright, the picture's rows are 1 2 3 and 4 5 6.
    for (resolution, stored) in [
        ("-Y 2 +X 3", [1, 2, 3, 4, 5, 6]),
        ("-Y 2 -X 3", [3, 2, 1, 6, 5, 4]),
        ("+Y 2 +X 3", [4, 5, 6, 1, 2, 3]),
        ("+Y 2 -X 3", [6, 5, 4, 3, 2, 1]),
        ("+X 3 -Y 2", [1, 4, 2, 5, 3, 6]),
        ("+X 3 +Y 2", [4, 1, 5, 2, 6, 3]),
        ("-X 3 -Y 2", [3, 6, 2, 5, 1, 4]),
        ("-X 3 +Y 2", [6, 3, 5, 2, 4, 1]),
    ] {
        let picture =
            open(write("#?RGBE", resolution, stored.map(|v| [v, 0, 0, 136]).as_flattened()));
        let reds: Vec<f32> = pixels(&picture).iter().map(|pixel| pixel[0]).collect();
        assert_eq!(picture.raster.size(), (3, 2), "{resolution}");
        assert_eq!(reds, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0], "{resolution}");
    }
}
