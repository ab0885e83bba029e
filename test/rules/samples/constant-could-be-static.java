//// sample: literals and expressions
class Limits {
    static final int BASE = 2;
    private final int most = BASE * 4; //! note patch
    final String name = "a" + "b"; //! note patch
    class Inner { private final long cap = Long.MAX_VALUE; } //! note patch
}
//// patched
    private static final int most = BASE * 4;
//// sample: no patch where static would break or change something
class Limits {
    private final int most = 4; //! note
    private final int twice = most * 2; //! note
    int of(Limits other) { return other.most; }
}
class Saved implements java.io.Serializable {
    private final int version = 1; //! note
}
//// sample: values that are no constants
class Values {
    private final int[] array = {1};
    private final Integer boxed = 1;
    private final long now = System.nanoTime();
    private final String separator = java.io.File.separator;
    private final String nothing = null;
}
//// sample: not final, or set by a constructor
class Values {
    int size = 4;
    private final int depth;
    Values() { depth = 4; }
}
//// sample: annotated, or static already
@interface JsonProperty {}
interface Sized { int SIZE = 4; }
class Event { @JsonProperty private final String type = "event"; }

//// sample: a declaration of several constants, and one that also holds a variable's value
class Grid {
    private final int rows = 3, columns = 4; //! note patch //! note patch
    private final long margin = 2, created = System.nanoTime(); //! note
}
//// patched
    private static final int rows = 3, columns = 4;
