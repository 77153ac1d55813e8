import { useSyncExternalStore } from 'react';
import { type Theme, themes } from './theme';

const systemDark = () => window.matchMedia('(prefers-color-scheme: dark)');
const currentTheme = () => themes.find((theme) => theme === document.documentElement.dataset.theme) ?? 'system';
const isDark = () => (currentTheme() === 'system' ? systemDark().matches : currentTheme() === 'dark');

function subscribe(listener: () => void) {
  const system = systemDark();
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  system.addEventListener('change', listener);
  return () => {
    observer.disconnect();
    system.removeEventListener('change', listener);
  };
}

export const useTheme = () => useSyncExternalStore<Theme>(subscribe, currentTheme, () => 'system');

export const useIsDark = () => useSyncExternalStore(subscribe, isDark, () => false);
