import { ref, watchEffect, type Ref } from 'vue';

/** Changes with the window's zoom, and when the window is moved to another screen. */
export const pixelRatio = ref(devicePixelRatio);

function watchPixelRatio(): void {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchPixelRatio, {
    once: true,
  });
}
watchPixelRatio();

export function useSize(element: Readonly<Ref<HTMLElement | null>>): {
  width: Ref<number>;
  height: Ref<number>;
} {
  const [width, height] = [ref(0), ref(0)];
  watchEffect((onCleanUp) => {
    if (!element.value) return;
    const observer = new ResizeObserver(([entry]) => {
      width.value = Math.floor(entry!.contentRect.width);
      height.value = Math.floor(entry!.contentRect.height);
    });
    observer.observe(element.value);
    onCleanUp(() => observer.disconnect());
  });
  return { width, height };
}
