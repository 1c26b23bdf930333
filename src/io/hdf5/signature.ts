const signature = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** Where an HDF5 file's superblock starts. A user block of a power of two bytes may come first. */
export const signatureOffset = (head: Uint8Array): number | undefined =>
  [0, 512, 1024, 2048, 4096, 8192, 16384, 32768].find((offset) =>
    signature.every((byte, k) => head[offset + k] === byte),
  );
