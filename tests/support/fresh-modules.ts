/**
 * Runs before each file. Files share a process, so that Playwright is loaded and warmed once, but
 * each gets the project's modules afresh, and so its own browser, servers and engine.
 */
import { vi } from "vitest";

vi.resetModules();
