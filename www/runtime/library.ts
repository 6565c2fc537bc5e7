// libheif and libwebp, whose scripts load only when a file needs them.

/** An Emscripten factory: each call makes a new instance. */
type Factory<Instance> = (options?: object) => Promise<Instance>;

/**
 * Hosts load such a script in three ways: as a module, as CommonJS (a Next.js server), or with its
 * exports stripped (Parcel). So ours export nothing, and leave their factory under a global symbol.
 * A host's own build of the library may be an ordinary module.
 */
export async function importLibrary<Instance>(
  name: 'libheif' | 'libwebp',
  url: string,
): Promise<Factory<Instance>> {
  const script = await import(/* @vite-ignore */ /* webpackIgnore: true */ url);
  return typeof script.default === 'function'
    ? script.default
    : Reflect.get(globalThis, Symbol.for(`semisparse.${name}`));
}
