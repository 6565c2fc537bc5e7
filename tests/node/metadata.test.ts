// Metadata on its way through the API. What each format keeps is tested in crates/codec.
import { expect, test } from '@playwright/test';
import { apply, decode, encode, type Frame, type Picture } from 'semisparse';
import { rgba } from '../support/pictures.ts';

const [width, height] = [32, 16];
const blank = { width, height, data: rgba(width, height, () => [200, 60, 50, 255]) };

const xmp = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
  <rdf:Description xmlns:ps="http://ns.adobe.com/photoshop/1.0/"
    xmlns:GPano="http://ns.google.com/photos/1.0/panorama/"
    ps:Credit="Zoë Example" ps:Headline="A harbour" ps:City="Placeville"
    GPano:ProjectionType="equirectangular"/></rdf:RDF>`;
const WORDS = ['Zoë Example', 'A harbour', 'equirectangular', 'Placeville'];

async function kept(picture, options): Promise<string[]> {
  const file = Buffer.from(await encode(picture, options));
  return WORDS.filter((words) => file.includes(words));
}

test('an export has all metadata but the place, or the copyright, or none', async () => {
  const formats = [{ format: 'png' }, { format: 'jpeg' }, { format: 'webp', quality: 80 }];
  for (const format of formats) {
    const saved = (options) => kept({ ...blank, xmp }, { ...format, ...options });
    expect(await saved({})).toEqual(WORDS.slice(0, 3));
    expect(await saved({ keepLocation: true })).toEqual(WORDS);
    expect(await saved({ metadata: 'copyright', keepLocation: true })).toEqual(['Zoë Example']);
    expect(await saved({ metadata: 'none' })).toEqual([]);
  }
});

test('a panorama says that it wraps, and stays one until it is turned on its side', async () => {
  const opened = await decode(await encode({ ...blank, xmp }, { format: 'png' }));
  expect(opened.wraps).toBe(true);

  const saved = async (edit) => kept(await apply(opened, edit), { format: 'jpeg' });
  expect(await saved({ effect: 'enhance' })).toEqual(WORDS.slice(0, 3));
  expect(await saved({ steps: [], frame: { longSide: 16 } })).toEqual(WORDS.slice(0, 3));
  expect(await saved({ steps: [], frame: { crop: [0, 0, 0.5, 0.5] } })).toEqual(WORDS.slice(0, 3));
  expect(await saved({ steps: [], frame: { turn: 90 } })).toEqual(WORDS.slice(0, 2));
});

test('a face keeps to its pixels through several frames', async () => {
  const face = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:rs="http://www.metadataworkinggroup.com/schemas/regions/"
      xmlns:a="http://ns.adobe.com/xmp/sType/Area#"><rs:Regions><rs:RegionList><rdf:Bag><rdf:li>
      <rs:Area a:x="${12.5 / width}" a:y="${5.5 / height}"/>
    </rdf:li></rdf:Bag></rs:RegionList></rs:Regions></rdf:Description></rdf:RDF>`;
  const data = rgba(width, height, (x, y) => [x === 12 && y === 5 ? 255 : 0, 0, 0, 255]);
  let picture: Picture = { width, height, data, xmp: face };
  const placeOf = (saved: Picture) =>
    Object.entries({ x: saved.width, y: saved.height }).map(
      ([name, side]) => side * Number(saved.xmp.match(`<a:${name}>(.*?)<`)[1]),
    );
  const frames: Frame[] = [
    { crop: [0.2, 0.1, 0.7, 0.8], turn: 90 },
    { crop: [0.1, 0.1, 0.9, 0.5], turn: 270, flip: true },
    { turn: 180 },
  ];
  for (const frame of frames) {
    picture = await apply(picture, { steps: [], frame });
    const saved = await decode(await encode(picture, { format: 'png' }));
    const [x, y] = placeOf(saved);
    const marked = saved.data.findIndex((sample, i) => i % 4 === 0 && sample === 255) / 4;
    expect(x).toBeCloseTo((marked % saved.width) + 0.5, 3);
    expect(y).toBeCloseTo(Math.floor(marked / saved.width) + 0.5, 3);
  }

  // Straightening spreads the mark over several pixels.
  const tilted = await apply(
    { width, height, data, xmp: face },
    { frame: { angle: 20, turn: 90 } },
  );
  const saved = await decode(await encode(tilted, { format: 'png' }));
  const [x, y] = placeOf(saved);
  const reds = saved.data.filter((_, i) => i % 4 === 0);
  expect(reds[Math.floor(y) * saved.width + Math.floor(x)]).toBe(Math.max(...reds));
});

test('deleting the EXIF strips IPTC’s records', async () => {
  const records = '\x1c\x02\x76\0\x04Desk\x1c\x02\x6e\0\x06Agency';
  const content = `Photoshop 3.0\x008BIM\x04\x04\0\0\0\0\0${String.fromCharCode(records.length)}${records}`;
  const segment = Buffer.from([0xff, 0xed, 0, content.length + 2, ...Buffer.from(content)]);
  const plain = await encode(blank, { format: 'jpeg' });
  const opened = await decode(Buffer.concat([plain.subarray(0, 2), segment, plain.subarray(2)]));

  const picture = await apply(opened, { effect: 'enhance' });
  const saved = async () =>
    Buffer.from(await encode(picture, { format: 'jpeg' })).toString('latin1');
  expect(await saved()).toMatch(/8BIM.*Agency.*Desk/s);
  delete picture.exif;
  expect(await saved()).not.toMatch(/8BIM|Agency|Desk/);
});

test('deleting the EXIF strips the file’s own XMP too, but none that the caller supplies', async () => {
  const png = { format: 'png' };
  const opened = await decode(await encode({ ...blank, xmp }, png));
  for (const picture of [structuredClone(opened), await apply(opened, { effect: 'enhance' })]) {
    expect(await kept(picture, png)).toEqual(WORDS.slice(0, 3));
    delete picture.exif;
    expect(await kept(picture, png)).toEqual([]);
    expect(await kept(await apply(picture, { effect: 'enhance' }), png)).toEqual([]);
    expect(await kept({ ...blank, xmp: picture.xmp }, png)).toEqual(WORDS.slice(0, 3));
    picture.xmp = xmp.replace('A harbour', 'A quay');
    expect(await kept(picture, png)).toEqual(['Zoë Example', 'equirectangular']);
  }
});

test('encode names what is wrong with the metadata', async () => {
  const cases = [
    [{}, { metadata: true }, 'options.metadata'],
    [{ xmp: new Uint8Array(9) }, {}, 'picture.xmp'],
    [{ frameChange: { width: 1, height: 1, matrix: [] } }, {}, 'picture.frameChange.matrix'],
    [{ xmp: '<a>' }, {}, 'XMP packet'],
  ];
  for (const [change, options, words] of cases) {
    await expect(
      encode({ ...blank, ...change }, { format: 'png', ...options }),
    ).rejects.toMatchObject({ code: 'invalid-argument', message: expect.stringContaining(words) });
  }
});
