import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real logs under the GPL. They lie beside the repository, and tests skip without them. */
const FIELD_LOGS = fileURLToPath(new URL('../../../shared/field-logs', import.meta.url));
export const hasFieldLogs = existsSync(FIELD_LOGS);

/** `name` has its extension, as in `gt31-drive.sbn`. */
export const fieldLogPath = (name: string): string => join(FIELD_LOGS, name);
