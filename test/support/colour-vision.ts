/** Linear RGB as seen with each full dichromacy: Machado, Oliveira and Fernandes (2009). */
export const VISIONS = {
  normal: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protan: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deutan: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritan: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
const TO_XYZ = [0.4339, 0.3762, 0.1899, 0.2126, 0.7152, 0.0722, 0.0177, 0.1095, 0.8728];

const times = (matrix: number[], [a, b, c]: number[]) =>
  [0, 3, 6].map((at) => Math.max(0, Math.min(1, matrix[at] * a + matrix[at + 1] * b + matrix[at + 2] * c)));

const linear = (hex: string) =>
  [1, 3, 5]
    .map((at) => parseInt(hex.slice(at, at + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));

export function labOf(hex: string, vision = VISIONS.normal) {
  const [x, y, z] = times(TO_XYZ, times(vision, linear(hex))).map((part) =>
    part > 0.008856 ? Math.cbrt(part) : 7.787 * part + 16 / 116,
  );
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

/** The least CIE76 difference between any two of the colours, with any vision. About 2.3 is just noticeable. */
export function leastDifference(colours: readonly string[]) {
  return Math.min(
    ...Object.values(VISIONS).flatMap((vision) => {
      const labs = colours.map((colour) => labOf(colour, vision));
      return labs.flatMap((a, at) => labs.slice(at + 1).map((b) => Math.hypot(...a.map((v, i) => v - b[i]))));
    }),
  );
}

/** As WCAG has it. */
export function contrast(a: string, b: string) {
  const [low, high] = [a, b].map((hex) => times(TO_XYZ, linear(hex))[1] + 0.05).sort((x, y) => x - y);
  return high / low;
}
