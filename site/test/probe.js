// What the Go tests in tools/site run inside the page, for the steps that need the
// system's own dialogs, and to time it.

(() => {
  /** @type {Blob[]} */
  const downloads = [];
  const createObjectURL = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    if (blob instanceof Blob) downloads.push(blob);
    return createObjectURL(blob);
  };
  // A link outside the document is a download, which a test must not leave on disk.
  const click = HTMLAnchorElement.prototype.click;
  HTMLAnchorElement.prototype.click = function () {
    if (this.download) probe.downloadName = this.download;
    else click.call(this);
  };

  /**
   * @template {Element} T
   * @param {string} selector
   * @param {new () => T} type
   */
  function find(selector, type) {
    const element = document.querySelector(selector);
    if (!(element instanceof type)) throw new Error(`there is no ${selector}`);
    return element;
  }

  const probe = {
    downloadName: "",
    /** The last download in base 64, once readDownload is done. */
    download: "",
    /** @type {number[]} from each key to the frame with its diagnostics, in milliseconds */
    waits: [],
    /** The longest that the page could not answer, in milliseconds, if that was 50 or more. */
    longestTask: 0,

    /**
     * choose answers a file dialog.
     * @param {string} selector of the input
     * @param {Record<string, string>} files base 64, by path
     */
    choose(selector, files) {
      const input = find(selector, HTMLInputElement), transfer = new DataTransfer();
      for (const [path, base64] of Object.entries(files)) {
        const file = new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], path.split("/").at(-1) ?? "");
        if (input.webkitdirectory) Object.defineProperty(file, "webkitRelativePath", { value: path });
        transfer.items.add(file);
      }
      input.files = transfer.files;
      input.dispatchEvent(new Event("change"));
    },

    /** @type {(selector: string, value: string) => void} */
    select(selector, value) {
      const select = find(selector, HTMLSelectElement);
      select.value = value;
      if (select.value !== value) throw new Error(`${selector} does not offer ${value}`);
      select.dispatchEvent(new Event("change"));
    },

    readDownload() {
      const reader = new FileReader();
      probe.download = "";
      reader.onload = () => (probe.download = String(reader.result).split(",")[1]);
      reader.readAsDataURL(downloads[downloads.length - 1]);
    },

    /** time starts to fill waits and longestTask. */
    time() {
      /** @type {number[]} */
      const pressed = [];
      const status = find("#status", HTMLElement);
      document.addEventListener("keydown", (event) => pressed.push(event.timeStamp), true);
      new MutationObserver(() => {
        if (status.hasAttribute("aria-busy")) return;
        const answered = pressed.splice(0);
        requestAnimationFrame(() => probe.waits.push(...answered.map((at) => performance.now() - at)));
      }).observe(status, { attributeFilter: ["aria-busy"] });
      new PerformanceObserver((tasks) => {
        probe.longestTask = Math.max(probe.longestTask, ...tasks.getEntries().map((task) => task.duration));
      }).observe({ type: "longtask" });
    },
  };
  Object.assign(window, { probe });
})();
