export const themes = ['system', 'light', 'dark'] as const;
export type Theme = (typeof themes)[number];

const THEME_KEY = 'lightkeeper-theme';

/** Runs before the first paint, so that a chosen theme never flashes the other one. */
export const restoreThemeScript = `try{document.documentElement.dataset.theme=localStorage.getItem('${THEME_KEY}')??'system'}catch{}`;

export function setTheme(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  localStorage.setItem(THEME_KEY, theme);
}
