import './no-eval';
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/base.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useApp } from './stores/app';
import { applyTheme } from './styles/theme';

applyTheme();
const app = createApp(App).use(createPinia());
void useApp()
  .follow()
  .then(() => app.mount('#app'));
