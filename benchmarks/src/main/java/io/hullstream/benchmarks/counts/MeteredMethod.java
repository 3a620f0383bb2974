package io.hullstream.benchmarks.counts;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes a method count its elementary steps: being called, going round a loop, and making or copying an element of an
 * array. Between two of those, only a bounded run of instructions or a call into the JDK can pass.
 */
final class MeteredMethod extends MethodVisitor {
    /** Their last argument is the number of elements. */
    private static final Set<String> COPIES = Set.of("java/lang/System.arraycopy", "java/util/Arrays.copyOf");

    private final Set<Label> passed = new HashSet<>();

    MeteredMethod(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
        super.visitCode();
        count(Opcodes.ICONST_1);
    }

    @Override
    public void visitLabel(Label label) {
        passed.add(label);
        super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (passed.contains(target)) {
            count(Opcodes.ICONST_1);
        }
        super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        if (opcode == Opcodes.NEWARRAY) {
            count(Opcodes.DUP);
        }
        super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == Opcodes.ANEWARRAY) {
            count(Opcodes.DUP);
        }
        super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (COPIES.contains(owner + "." + name)) {
            count(Opcodes.DUP);
        }
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    /** Adds the number that an instruction puts on the stack. */
    private void count(int instruction) {
        super.visitInsn(instruction);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(Meter.class), "add", "(I)V", false);
    }
}
