import type { AppState } from '@shared/ipc/state';
import { App } from '../../e2e/support/app';

/** Runs a measurement on the real app, in a window of the size that it first opens with. */
export async function withApp<Measured>(
  args: string[],
  measure: (app: App) => Promise<Measured>,
  project?: string,
) {
  const app = await App.launch(args, undefined, project);
  try {
    // tsx wraps named functions in this call, and Playwright sends them to the app as they stand.
    await app.electron.evaluate('void (globalThis.__name = (named) => named)');
    app.page.setDefaultTimeout(120_000);
    await app.resize(1360, 860);
    const measured = await measure(app);
    if (app.errors.length > 0) throw new Error(app.errors[0]);
    return measured;
  } finally {
    await app.dispose();
  }
}

export function stateOf({ page }: App): Promise<AppState> {
  return page.evaluate(`skybench.ask('state', { seen: -1 }).then(({ value }) => value)`);
}

export async function openLog(app: App, path: string): Promise<void> {
  await app.chooseFile(path);
  await app.page.evaluate(`void skybench.ask('chooseLogs')`);
}
