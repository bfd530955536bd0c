export function loadWidth(): (text: string) => number;
