export function loadToml(): typeof import("smol-toml", { with: { "resolution-mode": "import" }});
export function loadIni(): typeof import("ini");
