export { bytes } from "./types/bytes.js";
export { construct } from "./types/construct.js";
export { type FileSchema, file, fileBytes, fileJson, fileText } from "./types/files.js";
export { byteSize, duration, type Quantity } from "./types/quantities.js";
export { Secret, secret } from "./types/secret.js";
