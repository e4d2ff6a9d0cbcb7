// Runs in the page. It gives the time from an input to the showing of the last frame that the input changed.
// After each change a speck of text is added, whose Element Timing entry says when its frame was presented.
globalThis.timeToFrame = async (act, quietMs) => {
  const specks = document.body.appendChild(document.createElement('div'));
  specks.style.cssText = 'position: fixed; top: 0; left: 0; font-size: 4px; pointer-events: none';
  let [changes, shown, shownAt, changedAt] = [0, 0, NaN, performance.now()];
  const frames = new PerformanceObserver((list) => {
    for (const { identifier, renderTime } of list.getEntries())
      if (Number(identifier) > shown) [shown, shownAt] = [Number(identifier), renderTime];
  });
  const noteChange = () => {
    const speck = specks.appendChild(document.createElement('div'));
    speck.setAttribute('elementtiming', String(++changes));
    speck.textContent = 'x';
    changedAt = performance.now();
  };
  const mutations = new MutationObserver(noteChange);
  // Drawing on a canvas changes no element, but it begins by clearing.
  const canvas = CanvasRenderingContext2D.prototype;
  const { clearRect } = canvas;
  canvas.clearRect = function (...area) {
    noteChange();
    clearRect.apply(this, area);
  };
  frames.observe({ type: 'element' });
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  mutations.observe(document.querySelector('main'), everything);

  const startedAt = performance.now();
  act();
  const isSettled = () => changes > 0 && shown === changes && performance.now() - changedAt > quietMs;
  while (!isSettled() && performance.now() - startedAt < 10_000)
    await new Promise((resolve) => setTimeout(resolve, 50));
  const settled = isSettled();
  frames.disconnect();
  mutations.disconnect();
  canvas.clearRect = clearRect;
  specks.remove();
  if (!settled) throw new Error(changes > 0 ? 'The view never came to rest.' : 'The input changed nothing.');
  return shownAt - startedAt;
};
