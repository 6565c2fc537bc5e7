/** Remembers what `make` gave for the last few keys. */
export function recent<Key, Value>(count: number, make: (key: Key) => Value): (key: Key) => Value {
  /** The most recently used last. */
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.delete(key);
    known.set(key, value);
    if (known.size > count) known.delete(known.keys().next().value as Key);
    return value;
  };
}
