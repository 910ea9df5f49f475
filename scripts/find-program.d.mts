export function findOnPath(command: string): string | undefined;
export function findBrowser(): string | undefined;
export function findFirefox(): string | undefined;
export function swiftShaderVariables(): Record<string, string>;
