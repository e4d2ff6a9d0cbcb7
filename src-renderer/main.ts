import './no-eval';
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/base.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { CHART_FONT } from '@shared/charts/base';
import App from './App.vue';
import { useApp } from './stores/app';
import { applyTheme } from './styles/theme';

applyTheme();
const app = createApp(App).use(createPinia());
// A chart is not drawn again when its font arrives.
void Promise.allSettled([useApp().follow(), document.fonts.load(`1em ${CHART_FONT}`)]).then(() =>
  app.mount('#app'),
);
