package dev.hyna.build;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives a record's implicit {@code equals} and {@code hashCode} plain code with the JDK's results.
 */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  static void spellOut(ClassNode type) {
    Type self = Type.getObjectType(type.name);
    List<FieldNode> components =
        type.fields.stream().filter(field -> (field.access & Opcodes.ACC_STATIC) == 0).toList();
    for (MethodNode method : type.methods) {
      if (isImplicit(method) && !method.name.equals("toString")) {
        method.instructions.clear();
        method.localVariables = null;
        GeneratorAdapter code =
            new GeneratorAdapter(method, method.access, method.name, method.desc);
        if (method.name.equals("equals")) {
          compare(code, self, components);
        } else {
          hash(code, self, components);
        }
      }
    }
  }

  private static boolean isImplicit(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .anyMatch(
            instruction ->
                instruction instanceof InvokeDynamicInsnNode call
                    && call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods"));
  }

  private static void hash(GeneratorAdapter code, Type self, List<FieldNode> components) {
    code.push(0);
    for (FieldNode component : components) {
      Type type = Type.getType(component.desc);
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      code.getField(self, component.name, type);
      if (Primitives.is(type)) {
        code.invokeStatic(
            Primitives.box(type), new Method("hashCode", Type.INT_TYPE, new Type[] {type}));
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static void compare(GeneratorAdapter code, Type self, List<FieldNode> components) {
    Label unequal = new Label();
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, unequal);
    for (FieldNode component : components) {
      Type type = Type.getType(component.desc);
      code.loadThis();
      code.getField(self, component.name, type);
      code.loadArg(0);
      code.checkCast(self);
      code.getField(self, component.name, type);
      if (Primitives.is(type)) {
        code.invokeStatic(
            Primitives.box(type), new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
        code.ifZCmp(GeneratorAdapter.NE, unequal);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, unequal);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(unequal);
    code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.push(false);
    code.returnValue();
  }
}
