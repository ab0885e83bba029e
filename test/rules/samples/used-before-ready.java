//// sample: an activity's context in a field initializer
//// java: none
import android.app.Activity;
import android.os.Bundle;

class Ticker extends Activity {
    private final String title = getString(R.string.title); //! error patch

    @Override
    protected void onCreate(Bundle saved) {
        super.onCreate(saved);
        setTitle(title);
    }
}
//// patched
        super.onCreate(saved);
        title = getString(R.string.title);

//// sample: a view that an initializer looks up moves below the layout
//// java: none
import android.os.Bundle;
import android.widget.TextView;
import androidx.appcompat.app.AppCompatActivity;

class Quiz extends AppCompatActivity {
    private TextView question = findViewById(R.id.question); //! error patch

    @Override
    protected void onCreate(Bundle saved) {
        super.onCreate(saved);
        setContentView(R.layout.quiz);
        question.setText("?");
    }
}
//// patched
        setContentView(R.layout.quiz);
        question = findViewById(R.id.question);

//// sample: the activity is handed to a helper that uses it at once
//// java: none
import android.app.Activity;
import android.content.*;

class Prefs {
    private final Context context;
    private final SharedPreferences store;

    Prefs(Context context) {
        this.context = context;
        store = this.context.getSharedPreferences("app", 0);
    }
}

class Home extends Activity {
    private final Prefs prefs = new Prefs(this); //! error
}

//// sample: clean: a helper that only keeps the activity, and a listener that runs later
//// java: none
import android.app.Activity;
import android.content.Context;

class Prefs {
    private final Context context;

    Prefs(Context context) { this.context = context; }

    String name() { return context.getPackageName(); }
}

class Home extends Activity {
    private final Prefs prefs = new Prefs(this);
    private final Runnable show = () -> setTitle(getString(R.string.title));
}

//// sample: a lookup in a helper, before the layout is set
//// java: none
import android.app.Activity;
import android.os.Bundle;
import android.widget.Button;

class Login extends Activity {
    private Button submit;

    @Override
    protected void onCreate(Bundle saved) {
        super.onCreate(saved);
        bind();
        setContentView(R.layout.login);
        submit.setEnabled(false);
    }

    private void bind() {
        submit = (Button) findViewById(R.id.submit); //! error patch
    }
}
//// patched
        setContentView(R.layout.login);
        bind();

//// sample: clean: a superclass or the constructor sets the layout, and the content frame is always there
//// java: none
import android.os.Bundle;
import androidx.appcompat.app.AppCompatActivity;

abstract class Screen extends AppCompatActivity {
    @Override
    protected void onCreate(Bundle saved) {
        findViewById(android.R.id.content).invalidate();
        setContentView(layout());
    }

    abstract int layout();
}

class Login extends Screen {
    @Override
    protected void onCreate(Bundle saved) {
        super.onCreate(saved);
        findViewById(R.id.submit).invalidate();
    }

    int layout() { return R.layout.login; }
}

class About extends AppCompatActivity {
    About() { super(R.layout.about); }

    @Override
    protected void onCreate(Bundle saved) { findViewById(R.id.text).invalidate(); }
}

//// sample: a fragment's view and host
//// java: none
import android.os.Bundle;
import android.view.*;
import androidx.fragment.app.Fragment;

public class Tracks extends Fragment {
    private final Adapter adapter = new Adapter(getActivity()); //! error

    @Override
    public View onCreateView(LayoutInflater inflater, ViewGroup parent, Bundle saved) {
        View list = getView().findViewById(R.id.list); //! error
        return inflater.inflate(R.layout.tracks, parent, false);
    }
}

class Adapter {
    private final android.content.Context context;

    Adapter(android.content.Context context) { this.context = context; }

    String label() { return context.getString(R.string.track); }
}

//// sample: clean: a fragment that tests its state
//// java: none
import android.os.Bundle;
import androidx.fragment.app.Fragment;

public class Tracks extends Fragment {
    public Tracks() { refresh(); }

    @Override
    public void onCreate(Bundle saved) {
        if (getView() != null) getView().invalidate();
    }

    void refresh() {
        if (!isAdded()) return;
        getActivity().invalidateOptionsMenu();
    }
}

//// sample: a field that only a later phase sets
//// java: none
import android.os.Bundle;
import android.view.*;
import android.widget.TextView;
import androidx.fragment.app.Fragment;

public class Profile extends Fragment {
    private TextView name;

    @Override
    public void onCreate(Bundle saved) {
        name.setText("Ada"); //! error
    }

    @Override
    public void onViewCreated(View view, Bundle saved) { name = view.findViewById(R.id.name); }
}

//// sample: clean: others may have set the field in between
//// java: none
import android.os.Bundle;
import androidx.fragment.app.Fragment;

public class Profile extends Fragment {
    private Model model;

    public void use(Model model) { this.model = model; }

    @Override
    public void onCreate(Bundle saved) { model.load(); }

    @Override
    public void onResume() { use(Model.fresh()); }
}

//// sample: an activity made with new
//// java: none
import android.app.Activity;

class Home extends Activity {
    String version() { return getPackageName(); }
}

class Report {
    String header() {
        Home home = new Home(); //! error
        return home.version();
    }
}

//// sample: a field is used before the object has it injected
//// java: none
import android.app.Activity;
import android.os.Bundle;
import javax.inject.Inject;

class Home extends Activity {
    @Inject Presenter presenter;

    @Override
    protected void onCreate(Bundle saved) {
        presenter.start(); //! error patch
        App.component().inject(this);
    }
}
//// patched
        App.component().inject(this);
        presenter.start();

//// sample: a view's size in its constructor
//// java: none
import android.content.Context;
import android.view.View;

class Dial extends View {
    private final int radius;

    Dial(Context context) {
        super(context);
        radius = getWidth() / 2; //! warning
    }

    int radius() { return radius; }
}

//// sample: a servlet that does not pass its configuration on
//// java: none
import javax.servlet.*;
import javax.servlet.http.*;

class Upload extends HttpServlet {
    @Override
    public void init(ServletConfig config) {}

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
        getServletContext().log("get"); //! error
    }
}

class Download extends HttpServlet {
    @Override
    public void init(ServletConfig config) throws ServletException {
        super.init(config);
        getServletContext().log("ready");
    }
}

class Status extends HttpServlet {
    @Override
    public void init() { getServletContext().log("ready"); }
}

//// sample: a loader is asked for its controller before it has loaded
//// java: none
import javafx.fxml.FXMLLoader;

class Windows {
    void open(java.net.URL view) throws Exception {
        FXMLLoader loader = new FXMLLoader(view);
        Editor editor = loader.getController(); //! error
        loader.load();
        editor.show();
    }

    void openWell(java.net.URL view) throws Exception {
        FXMLLoader loader = new FXMLLoader(view);
        loader.load();
        Editor editor = loader.getController();
        editor.show();
    }
}

//// sample: clean: a controller loads another view
//// java: none
import javafx.fxml.*;
import javafx.scene.layout.Pane;

class Shell {
    @FXML private Pane content;

    @FXML
    void next() throws Exception {
        content.getChildren().clear();
        content.getChildren().add(new FXMLLoader(getClass().getResource("next.fxml")).load());
        content.getScene().getWindow().sizeToScene();
    }
}

//// sample: a game's helper loads a texture during construction, but not in a game that is made later
//// java: none
import com.badlogic.gdx.*;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3Application;
import com.badlogic.gdx.graphics.Texture;

class Ship {
    final Texture look = new Texture("ship.png");
}

class Lander extends Game {
    private final Ship ship = new Ship(); //! error

    public static void main(String[] args) { new Lwjgl3Application(new Lander()); }
}

class Bonus extends ApplicationAdapter {
    private final Ship ship = new Ship();

    static Bonus start() { return new Bonus(); }
}

//// sample: a test's initializer takes what the set-up makes
//// java: none
import org.junit.jupiter.api.*;

class CartTest {
    private Prices prices;
    private final Cart cart = new Cart(prices); //! error patch

    @BeforeEach
    void setUp() {
        prices = new Prices();
    }

    @Test
    void totals() { cart.total(); }
}

class Prices {
    int of(String item) { return 1; }
}

class Cart {
    private final Prices prices;

    Cart(Prices prices) { this.prices = prices; }

    int total() { return prices.of("tea"); }
}
//// patched
        prices = new Prices();
        cart = new Cart(prices);

//// sample: a panel draws before it has a window
//// prints: throws NullPointerException
import javax.swing.JPanel;

class Board extends JPanel {
    Board() {
        getGraphics().drawLine(0, 0, 9, 9); //! error
    }
}

class Main {
    public static void main(String[] args) { new Board(); }
}

//// sample: clean: another library's class of the same name
//// java: none
import com.acme.workflow.Activity;

class Step extends Activity {
    private final String title = getString("title");
}

//// sample: clean: a static set-up runs before the test is constructed
//// java: none
import org.junit.jupiter.api.*;

class ServerTest {
    private static Server server;
    private final int port = server.port();

    @BeforeAll
    static void start() { server = new Server(); }

    @Test
    void answers() { Assertions.assertTrue(port > 0); }
}

//// sample: a test builds its subject with a null that it never needs
//// java: none
import org.junit.jupiter.api.*;

class CartTest {
    private Mailer mailer;
    private Cart cart;

    @BeforeEach
    void setUp() {
        cart = new Cart(mailer); mailer = new Mailer(); //! note patch
    }

    @Test
    void startsEmpty() { Assertions.assertEquals(0, cart.size()); }
}

class Cart {
    private final Mailer mailer;

    Cart(Mailer mailer) { this.mailer = mailer; }

    int size() { return 0; }

    void order() { mailer.send(); }
}
