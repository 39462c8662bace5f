/** Plugins run inside this process, so the user's leave to run them is the whole process's. It is never withdrawn. */
let allowed = false;

export function allowPlugins(): void {
  allowed = true;
}

export function pluginsAreAllowed(): boolean {
  return allowed;
}
