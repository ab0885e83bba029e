//// sample: an instance above the constants that it uses
//// prints: null null
//// patched prints: [a] [b]
import java.util.List;
class Main {
    // The usual one.
    static final Main SHARED = new Main(); //! error patch
    static final String FIRST = "a";

    /** What is let in. */
    static final List<String> ALLOWED = List.of(FIRST);
    static final List<String> DENIED = List.of("b");

    final String text = ALLOWED + " " + DENIED;
    public static void main(String[] args) { System.out.println(SHARED.text); }
}
//// patched
class Main {
    static final String FIRST = "a";
    /** What is let in. */
    static final List<String> ALLOWED = List.of(FIRST);
    static final List<String> DENIED = List.of("b");
    // The usual one.
    static final Main SHARED = new Main();

//// sample: a qualified name
//// prints: 1
//// patched prints: 6
class Main {
    static int next = Main.first + 1; //! error patch
    static int first = 5;
    public static void main(String[] args) { System.out.println(next); }
}

//// sample: a helper in another class
//// prints: 0
//// patched prints: 4
class Helper { static int peek() { return Main.size; } }
class Main {
    static int seen = Helper.peek(); //! error patch
    static int size = 4;
    public static void main(String[] args) { System.out.println(seen); }
}

//// sample: an enum's constructor fills a static map
//// prints: throws NullPointerException
//// patched prints: RED
import java.util.*;
enum Colour {
    RED("r"), GREEN("g");

    private static final Map<String, Colour> BY_CODE = new HashMap<>();

    Colour(String code) { register(code, this); }
    private static void register(String code, Colour colour) { BY_CODE.put(code, colour); } //! error patch
    static Colour of(String code) { return Colour.BY_CODE.get(code); }
}
class Main { public static void main(String[] args) { System.out.println(Colour.of("r")); } }
//// patched
    private static final class Holder {
        private static final Map<String, Colour> BY_CODE = new HashMap<>();
    }

//// sample: values() in an enum's constructor
//// prints: throws NullPointerException
enum Main {
    A, B;
    final int count;
    Main() { count = values().length; } //! error
    public static void main(String[] args) { }
}

//// sample: an EnumSet among the constants' arguments
//// prints: throws ClassCastException
import java.util.*;
enum Main {
    A(null), B(EnumSet.of(A)); //! error
    Main(Set<Main> after) { }
    public static void main(String[] args) { }
}

//// sample: a switch on the unfinished enum in another file
//// prints: throws NullPointerException
//// file: Main.java
enum Main {
    A, B;
    final int weight = Weights.of(this);
    public static void main(String[] args) { }
}
//// file: Weights.java
class Weights {
    static int of(Main kind) {
        switch (kind) { //! error
            case A: return 1;
            default: return 2;
        }
    }
}

//// sample: a boxed final is no constant variable
//// prints: null
//// patched prints: 3
class Main {
    static final String TEXT = describe(); //! error patch
    static final Integer SIZE = 3;
    static String describe() { return "" + SIZE; }
    public static void main(String[] args) { System.out.println(TEXT); }
}

//// sample: a singleton that uses itself
//// prints: null
class Main {
    static final Main INSTANCE = new Main(); //! error
    final Main owner = get();
    static Main get() { return INSTANCE; }
    public static void main(String[] args) { System.out.println(INSTANCE.owner); }
}

//// sample: a stream that runs at once
//// prints: [0]
//// patched prints: [2]
import java.util.*;
import java.util.stream.*;
class Main {
    static final List<Integer> SCALED = Stream.of(1).map(Main::scale).collect(Collectors.toList()); //! error patch
    static int factor = 2;
    static int scale(int value) { return value * factor; }
    public static void main(String[] args) { System.out.println(SCALED); }
}

//// sample: clean: constant variables
//// prints: 8 ab
class Main {
    static final Main SHARED = new Main();
    static final int SIZE = 1 << Other.SHIFT;
    static final String NAME = "a" + 'b';
    static final long LIMIT = (long) Integer.MAX_VALUE * 2;
    final String text = SIZE + " " + NAME + (LIMIT > 0 ? "" : "?");
    public static void main(String[] args) { System.out.println(SHARED.text); }
}
class Other { static final int SHIFT = 3; }

//// sample: clean: functions that are only stored
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
class Lazy {
    static final IntSupplier LATER = () -> Lazy.size;
    static final ThreadLocal<Integer> LOCAL = ThreadLocal.withInitial(Lazy::size);
    static final Comparator<String> ORDER = Comparator.comparing(text -> size());
    static final Stream<Integer> UNUSED = Stream.of(1).map(each -> size());
    static int size = 3;
    static int size() { return size; }
}

//// sample: clean: an empty list runs nothing
import java.util.*;
class Hooks {
    static final List<Runnable> HOOKS = new ArrayList<>();
    static { for (Runnable hook : HOOKS) show(); }
    static int size = 3;
    static void show() { System.out.println(size); }
}

//// sample: clean: a counter, a null check and a ready flag
class Ticket {
    static final Ticket FIRST = new Ticket();
    static int issued;
    static java.util.List<Ticket> all = new java.util.ArrayList<>();
    static boolean ready = true;
    static final Ticket SECOND = new Ticket();
    final int number = issued++;
    Ticket() {
        if (all != null) all.size();
        if (ready) all.clear();
    }
}

//// sample: clean: an enum's lookup built below its constants
import java.util.*;
enum Level {
    LOW, HIGH;
    static final Set<Level> ALL = EnumSet.allOf(Level.class);
    static final Map<String, Level> BY_NAME = new HashMap<>();
    static { for (Level level : values()) BY_NAME.put(level.name(), level); }
}

//// sample: clean: a catch that nothing can reach, and one after the assignment
class Loader {
    static String name;
    static {
        try {
            int size = 1 + 2;
        } catch (RuntimeException e) {
            show();
        }
        try {
            name = "x";
            Thread.sleep(1);
        } catch (InterruptedException e) {
            show();
        }
        name = "y";
    }
    static void show() { System.out.println(name); }
}

//// sample: clean: assertions are off
class Checked {
    static { assert size() > 0; }
    static int size = 3;
    static int size() { return size; }
}

//// sample: a read whose only purpose is to initialize the class
class Segment {
    static final Segment EMPTY = make(); //! note
    static Segment make() {
        Segment ignored = EMPTY;
        return new Segment();
    }
}

//// sample: clean: a long loop never reaches the value that matters
class Numbers {
    static final Object[] CACHE = new Object[500];
    static { for (int index = 1; index < 500; index++) CACHE[index] = of(index); }
    static final Object ZERO = new Object();
    static Object of(int value) { return value == 0 ? ZERO : new Object(); }
}

//// sample: clean: a switch on a string that the library has worked out
class Kind {
    static final Kind FLAG = of("Flag");
    static final Kind ANY = new Kind();
    static Kind of(String name) {
        switch (name.toLowerCase()) {
            case "any": return ANY;
            default: return new Kind();
        }
    }
}

//// sample: a boxed flag is unboxed
//// prints: throws NullPointerException
class Main {
    static final Main SHARED = new Main(); //! error patch
    static final Boolean VERBOSE = true;
    Main() { if (VERBOSE) System.out.println("made"); }
    public static void main(String[] args) { }
}

//// sample: clean: instances that chain themselves
class Link {
    static final Link FIRST = new Link();
    static Link last;
    final Link previous;
    Link() { previous = last; last = this; }
}

//// sample: the limits of numbers are known
final class Quota {
    static final Quota UNLIMITED = of(Integer.MAX_VALUE); //! error patch
    private static final String LARGE = String.valueOf("large");
    static Quota of(int size) { if (size > 100) System.out.println(LARGE); return new Quota(); }
}

//// sample: clean: a library's constant is no input
//// prints: 3
final class Big {
    static final Big MIN = of(Long.MIN_VALUE), UNIT = of(java.util.Calendar.DATE);
    private static final Big[] SMALL = new Big[3];
    static Big of(long value) { return value >= 0 && value < 3 ? SMALL[(int) value] : new Big(); }
    static int cached() { return SMALL.length; }
}
class Main { public static void main(String[] args) { System.out.println(Big.cached()); } }

//// sample: a factory falls back on the very constant that it is making
final class Problem {
    private static final Problem UNKNOWN = of("unknown"); //! note
    private Problem(String text) { Integer.parseInt(text, 36); }
    static Problem of(String text) {
        try {
            return new Problem(text);
        } catch (NumberFormatException e) {
            return UNKNOWN;
        }
    }
}

//// sample: a factory falls back on a constant further down
final class Problem {
    static final Problem FIRST = of(System.getProperty("problem")); //! error patch
    private static final Problem UNKNOWN = new Problem();
    static Problem of(String text) {
        if (text == null) return UNKNOWN;
        return new Problem();
    }
}

//// sample: a loader of settings fills the annotated statics
//// prints: /home/
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
@interface Setting {}

class Loader {
    static void fill(Class<?> type) {
        for (java.lang.reflect.Field field : type.getDeclaredFields()) {
            try {
                if (field.isAnnotationPresent(Setting.class)) field.set(null, "/home");
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}

class Paths {
    @Setting static String home;

    static {
        Loader.fill(Paths.class);
        home = home.trim() + "/";
    }
}

class Main {
    public static void main(String[] args) { System.out.println(Paths.home); }
}
