// Preloaded into Framework and every loader, so that an attempt to download fails the build.
globalThis.fetch = async (address) => {
  throw new Error(
    `The build tried to download ${address}, but it never uses the network. Keep data and packages in the write-up's folder.`
  );
};

export {};
