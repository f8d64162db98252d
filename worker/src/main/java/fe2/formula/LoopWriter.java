package fe2.formula;

import fe2.simd.Kernel;
import java.lang.invoke.MethodHandles;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode of a loop on the Vector API, such as those of {@link VectorArrayMath} but for several steps. */
final class LoopWriter {
    /** Takes the place of each value of its shape, and the number of entries. */
    interface Loop {
        void run(double[] memory, int[] places, int count);
    }

    /** A step between numbered values, and whether its result goes to the memory. */
    record Line(Operation operation, List<Integer> operands, int result, boolean stored) {}

    /** All that the code of a loop depends on, which leaves out a law's numbers: whether each value is uniform, and the steps. */
    record Shape(List<Boolean> uniform, List<Line> lines) {
        /** Returns at most how many calls of the Vector API the loop makes. */
        long calls() {
            return uniform.size()
                    + lines.size()
                    + lines.stream().filter(Line::stored).count();
        }
    }

    /** Its name gets it the compiler's options for vector code. */
    private static final String NAME = "fe2/formula/VectorLoop";

    private static final String API = "jdk/incubator/vector/";
    private static final String VECTOR = API + "DoubleVector";
    private static final String SPECIES = "L" + API + "VectorSpecies;";
    private static final String MASK = "L" + API + "VectorMask;";
    private static final String COMPARISON = "L" + API + "VectorOperators$Comparison;";

    /** The local variables of a loop. After them, each value has one for its place and one for its vector. */
    private static final int MEMORY = 1;

    private static final int PLACES = 2;
    private static final int COUNT = 3;
    private static final int ENTRY = 4;

    private static final Map<Shape, Loop> WRITTEN = new ConcurrentHashMap<>();

    private final MethodVisitor code;
    private final Set<Integer> inRegisters = new HashSet<>();

    private LoopWriter(MethodVisitor code) {
        this.code = code;
    }

    /** Returns whether an operation can be part of a loop. The others are long enough to fill the processor alone. */
    static boolean takes(Operation operation) {
        return !Set.of(Operation.EXP, Operation.EXPM1, Operation.LOG, Operation.LOG1P)
                .contains(operation);
    }

    static Loop loopOf(Shape shape) {
        return WRITTEN.computeIfAbsent(shape, LoopWriter::define);
    }

    private static Loop define(Shape shape) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        String[] interfaces = {Loop.class.getName().replace('.', '/')};
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
        new LoopWriter(type.visitMethod(0, "<init>", "()V", null, null)).writeConstructor();
        new LoopWriter(type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[II)V", null, null)).writeLoop(shape);
        try {
            return (Loop) MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException cause) {
            throw new IllegalStateException("a loop cannot be loaded: " + shape, cause);
        }
    }

    private void writeConstructor() {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        end();
    }

    private void writeLoop(Shape shape) {
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, ENTRY);
        for (int value = 0; value < shape.uniform.size(); value++) {
            code.visitVarInsn(Opcodes.ALOAD, PLACES);
            code.visitLdcInsn(value);
            code.visitInsn(Opcodes.IALOAD);
            code.visitVarInsn(Opcodes.ISTORE, placeOf(value));
            if (shape.uniform.get(value)) {
                load(value);
            }
        }
        Label head = new Label();
        Label done = new Label();
        code.visitLabel(head);
        code.visitVarInsn(Opcodes.ILOAD, ENTRY);
        code.visitVarInsn(Opcodes.ILOAD, COUNT);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
        shape.lines.forEach(this::write);
        code.visitIincInsn(ENTRY, Kernel.VECTOR.lanes());
        code.visitJumpInsn(Opcodes.GOTO, head);
        code.visitLabel(done);
        end();
    }

    private void write(Line line) {
        line.operands.forEach(this::load);
        int b = line.operands.get(1);
        int c = line.operands.get(2);
        push(line.operands.get(line.operation == Operation.SELECT ? 2 : 0));
        switch (line.operation) {
            case ADD -> combine("add", b);
            case SUBTRACT -> combine("sub", b);
            case MULTIPLY -> combine("mul", b);
            case DIVIDE -> combine("div", b);
            case SQRT -> call("sqrt", "()L" + VECTOR + ";");
            case SELECT -> blend(b, line.operands.get(0));
            case MULTIPLY_AND_ADD, MULTIPLY_THREE -> {
                combine("mul", b);
                combine(line.operation == Operation.MULTIPLY_THREE ? "mul" : "add", c);
            }
            case EXP, EXPM1, LOG, LOG1P ->
                throw new IllegalArgumentException(line.operation + " has a loop of its own");
        }
        code.visitVarInsn(Opcodes.ASTORE, placeOf(line.result) + 1);
        inRegisters.add(line.result);
        if (line.stored) {
            push(line.result);
            pushAddress(line.result);
            call("intoArray", "([DI)V");
        }
    }

    /** Puts another value in place of the one on the stack, wherever a third is positive. */
    private void blend(int other, int test) {
        push(other);
        push(test);
        code.visitFieldInsn(Opcodes.GETSTATIC, API + "VectorOperators", "GT", COMPARISON);
        code.visitInsn(Opcodes.DCONST_0);
        call("compare", "(" + COMPARISON + "D)" + MASK);
        call("blend", "(L" + API + "Vector;" + MASK + ")L" + VECTOR + ";");
    }

    private void combine(String method, int other) {
        push(other);
        call(method, "(L" + API + "Vector;)L" + VECTOR + ";");
    }

    private void load(int value) {
        if (inRegisters.add(value)) {
            code.visitFieldInsn(Opcodes.GETSTATIC, VECTOR, "SPECIES_PREFERRED", SPECIES);
            pushAddress(value);
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)L" + VECTOR + ";", false);
            code.visitVarInsn(Opcodes.ASTORE, placeOf(value) + 1);
        }
    }

    private void pushAddress(int value) {
        code.visitVarInsn(Opcodes.ALOAD, MEMORY);
        code.visitVarInsn(Opcodes.ILOAD, placeOf(value));
        code.visitVarInsn(Opcodes.ILOAD, ENTRY);
        code.visitInsn(Opcodes.IADD);
    }

    private void push(int value) {
        code.visitVarInsn(Opcodes.ALOAD, placeOf(value) + 1);
    }

    private void call(String method, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, method, descriptor, false);
    }

    private void end() {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }

    private static int placeOf(int value) {
        return ENTRY + 1 + 2 * value;
    }
}
