export const createGunzip = () => new DecompressionStream('gzip');
