package dev.hyna.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would make for one lambda. */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String FACTORY = "of";
  private static final String SHARED = "INSTANCE";

  /**
   * The instruction that calls each kind of method handle. Lambdas of other kinds are left alone.
   */
  private static final Map<Integer, Integer> CALLS =
      Map.of(
          Opcodes.H_INVOKESTATIC, Opcodes.INVOKESTATIC,
          Opcodes.H_INVOKEVIRTUAL, Opcodes.INVOKEVIRTUAL,
          Opcodes.H_INVOKEINTERFACE, Opcodes.INVOKEINTERFACE,
          Opcodes.H_NEWINVOKESPECIAL, Opcodes.INVOKESPECIAL);

  private final ClassNode type = new ClassNode();
  private final InvokeDynamicInsnNode site;
  private final Type self;
  private final Type[] captured;
  private final Method constructor;

  private LambdaClass(InvokeDynamicInsnNode site, String name, ClassNode nestHost) {
    this.site = site;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(site.desc);
    constructor = new Method("<init>", Type.VOID_TYPE, captured);
    type.visit(
        nestHost.version,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    // As a nestmate it may call the private method that holds the lambda's body.
    type.visitNestHost(nestHost.name);
    nestHost.visitNestMember(name);
    addConstructor();
    addFactory();
    addCall();
  }

  /**
   * Makes the owner call a new class's factory for each of its lambdas, and returns those classes.
   */
  static List<ClassNode> replaceAll(ClassNode owner, ClassNode nestHost) {
    List<ClassNode> made = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && site.bsm.getName().equals("metafactory")
            && CALLS.containsKey(((Handle) site.bsmArgs[1]).getTag())) {
          String name = owner.name + "$$Fn" + made.size();
          made.add(new LambdaClass(site, name, nestHost).type);
          method.instructions.set(
              site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, site.desc));
        }
      }
    }
    return made;
  }

  private GeneratorAdapter method(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, type);
  }

  private void addConstructor() {
    GeneratorAdapter code = method(Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    for (int i = 0; i < captured.length; i++) {
      type.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          "captured" + i,
          captured[i].getDescriptor(),
          null,
          null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "captured" + i, captured[i]);
    }
    code.returnValue();
  }

  /** A lambda that captures nothing is made only once. */
  private void addFactory() {
    GeneratorAdapter code = method(Opcodes.ACC_STATIC, new Method(FACTORY, site.desc));
    if (captured.length > 0) {
      construct(code);
    } else {
      type.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          SHARED,
          self.getDescriptor(),
          null,
          null);
      GeneratorAdapter initializer =
          method(Opcodes.ACC_STATIC, Method.getMethod("void <clinit>()"));
      construct(initializer);
      initializer.putStatic(self, SHARED, self);
      initializer.returnValue();
      code.getStatic(self, SHARED, self);
    }
    code.returnValue();
  }

  private void construct(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    if (captured.length > 0) {
      code.loadArgs();
    }
    code.invokeConstructor(self, constructor);
  }

  /** The interface's method: passes what was captured, then its own arguments, to the target. */
  private void addCall() {
    Type erased = (Type) site.bsmArgs[0];
    Handle target = (Handle) site.bsmArgs[1];
    Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    GeneratorAdapter code =
        method(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, "captured" + i, captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      Primitives.convert(code, erased.getArgumentTypes()[i], declared[i]);
      Primitives.convert(code, declared[i], parameters.get(captured.length + i));
    }
    code.visitMethodInsn(
        Objects.requireNonNull(CALLS.get(target.getTag())),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    Primitives.convert(code, result, erased.getReturnType());
    code.returnValue();
  }
}
