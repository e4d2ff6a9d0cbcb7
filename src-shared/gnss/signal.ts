/** In m/s. */
export const LIGHT_SPEED = 299_792_458;
export const L1_HZ = 1_575_420_000;
export const L1_WAVELENGTH_M = LIGHT_SPEED / L1_HZ;
