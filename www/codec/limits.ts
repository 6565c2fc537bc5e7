/** The most that a 32-bit WebAssembly module can take in one piece, rounded down. */
export const MAX_FILE_BYTES = 2e9;
