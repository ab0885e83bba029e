export { memoized, memoizedBy as memoizedToDepth } from "../../../model/memoized.js";
