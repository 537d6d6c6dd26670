/* exported link */

// Links a workplan to a workpiece that is released for manufacturing. `role` is its state before or after machining.
function link(workplan, workpiece, role) {
  var credentials = workpiece.anchor.credentials.tag;
  var shape = workpiece.anchor.shape;
  var isReady = credentials.stage === "manufacturing" && credentials.status === "released";
  var isSolid = shape.tag.type === "product_definition_shape" && shape.tag.geometry === "brep";
  if (!isReady || !isSolid || ["as-is shape", "to-be shape"].indexOf(role) < 0) return null;

  this.reference.name = role;
  this.reference.shape = shape;
  this.reference.exec = workplan.anchor.executable;
  return this;
}
