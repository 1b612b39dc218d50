// Puts a figure with sliders in the place of its still picture. It holds no physics: every number
// is looked up in a table that Python made (see lookup.py), or is a weighted sum of such numbers.
async function (host, figure, style) {
  const make = (parent, tag, properties = {}) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  const box = make(host, "div", { className: "explore" });
  make(box, "style", { textContent: style });
  const panels = make(box, "div", { className: "panels" });

  const inputs = figure.sliders.map(slider => {
    const label = make(box, "label");
    make(label, "span", { textContent: slider.label });
    const input = make(label, "input", { type: "range", name: slider.label });
    Object.assign(input, { max: slider.values.length - 1, value: slider.start });
    make(label, "b");
    return input;
  });

  // Each of these returns a function that gives the numbers for the sliders' present positions.
  function lookup({ bytes, step, sliders }) {
    const { buffer } = Uint8Array.from(atob(bytes), letter => letter.charCodeAt(0));
    const all = step ? Float32Array.from(new Int8Array(buffer), x => x * step) : new Float32Array(buffer);
    return () => {
      let [start, length] = [0, all.length];
      for (const k of sliders) {
        length /= figure.sliders[k].values.length;
        start += length * inputs[k].valueAsNumber;
      }
      return all.subarray(start, start + length);
    };
  }
  function sum(terms) {
    const [weights, parts, offset] = [terms.weights, terms.parts, terms.offset].map(lookup);
    return () => {
      const [w, p, o] = [weights(), parts(), offset()];
      const length = p.length / w.length;
      return Float64Array.from({ length }, (_, i) =>
        w.reduce((total, weight, k) => total + weight * p[k * length + i], o[i % o.length]));
    };
  }
  const read = value => (value.weights ? sum(value) : lookup(value));

  const updates = inputs.map((input, k) => () => {
    const text = figure.sliders[k].texts[input.value];
    input.nextSibling.textContent = input.ariaValueText = text;
    input.dataset.value = figure.sliders[k].values[input.value];
  });
  const readouts = make(box, "div", { className: "readouts" });
  for (const { label, places, value } of figure.readouts) {
    const output = make(make(readouts, "span", { textContent: `${label}: ` }), "output", { name: label });
    const number = read(value);
    updates.push(() => {
      output.dataset.value = number()[0];
      output.value = number()[0].toFixed(places).replace(/^-(?=[0.]+$)/, "").replace("-", "−");
    });
  }

  // JupyterLab runs a script before it puts the script's element on the page.
  while (!host.isConnected) await new Promise(requestAnimationFrame);
  const still = host.closest(".cell_output, .jp-OutputArea")?.querySelector("img");
  still?.before(box);
  still?.classList.add("still");
  for (const panel of figure.panels) {
    const frame = make(panels, "div", { className: panel.square ? "square" : "wide" });
    make(frame, "div", { textContent: panel.title });
    const place = make(frame, "div", { className: "plot", role: "img", ariaLabel: panel.title });
    const legend = make(frame, "div", { className: "legend" });
    for (const [text, colour, dashes] of panel.legend) {
      const entry = make(legend, "span");
      const key = make(entry, "i", { className: dashes });
      key.style.color = colour;
      entry.append(text);
    }
    const [view] = (await Bokeh.embed.embed_item(panel.plot, place)).roots;
    panel.layers.forEach((layer, k) => {
      const source = view.model.renderers[k].data_source;
      const columns = Object.entries(layer).map(([name, value]) => [name, read(value)]);
      updates.push(() => {
        for (const [name, numbers] of columns)
          (name === "image" ? source.get("image")[0] : source.get(name)).set(numbers());
        source.change.emit();
      });
    });
  }
  const update = () => updates.forEach(one => one());
  box.addEventListener("input", update);
  update();
  box.dataset.ready = true;
}
