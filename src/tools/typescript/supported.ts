import { requireVersion } from "../shared/versions";

/** Older checkers find false errors in views, at each call on another receiver. */
export function requireTypeScript(version: string): void {
  requireVersion("TypeScript", version);
}
