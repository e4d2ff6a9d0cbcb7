import { computed, shallowRef } from 'vue';
import { PALETTES, type Palette } from '@shared/charts/palette';

/** The main process sets the theme on Electron, which this media query then follows. */
const darkness = window.matchMedia('(prefers-color-scheme: dark)');

export const theme = shallowRef<keyof typeof PALETTES>('light');
export const palette = computed<Palette>(() => PALETTES[theme.value]);

export function applyTheme(): void {
  const { style } = document.documentElement;
  style.colorScheme = theme.value = darkness.matches ? 'dark' : 'light';
  for (const [token, colour] of Object.entries(palette.value))
    style.setProperty(`--${token.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour);
}

darkness.addEventListener('change', applyTheme);
